package io.kvlite.cli.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.format.TextCodec;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.cli.load.LayoutOptions.InputFormat;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads what RocksDB's {@code ldb dump} and {@code ldb scan} print: a line for each entry, as text
 * or in hexadecimal, and after a dump their count.
 */
final class LdbSource implements EntrySource {
  private static final String ARROW = " ==> ";
  private static final String COLON = " : ";
  private static final Pattern COUNT = Pattern.compile("Keys in range: (\\d{1,18})");
  private static final Pattern HEX = Pattern.compile("0x(?:[0-9A-F]{2})*+");
  private static final Pattern HEX_SCAN = Pattern.compile("0x[0-9A-F]*+ : 0x[0-9A-F]*+");
  private static final Pattern DELIMITER = Pattern.compile("[,;|\t]");
  private static final String USE_HEX = "; run ldb with --hex";

  private final CsvRowParser lines;
  private final String separator;
  private final boolean hexKeys;
  private final boolean hexValues;

  /** Whether the lines may as well be a table's, so that only a count at their end can tell. */
  private final boolean doubtful;

  LdbSource(CsvRowParser lines, String sample, @Nullable InputFormat chosen) {
    this.lines = lines;
    List<String> start = wholeLines(sample).stream().filter(line -> !isCount(line)).toList();
    separator = sample.contains(ARROW) ? ARROW : COLON;
    List<String[]> pairs =
        start.stream().map(line -> line.split(separator, 2)).filter(p -> p.length == 2).toList();
    boolean mayBeHex = chosen != InputFormat.LDB_TEXT && !pairs.isEmpty();
    hexKeys = mayBeHex && pairs.stream().allMatch(pair -> HEX.matcher(pair[0]).matches());
    hexValues = mayBeHex && pairs.stream().allMatch(pair -> HEX.matcher(pair[1]).matches());
    doubtful = chosen == null && start.stream().allMatch(line -> DELIMITER.matcher(line).find());
  }

  /** Whether the start of a text is like ldb's output. */
  static boolean recognizes(String sample) {
    List<String> lines = wholeLines(sample);
    if (lines.isEmpty()) {
      return false;
    }
    if (isCount(lines.get(lines.size() - 1))) {
      return lines.size() == 1 || sample.contains(ARROW);
    }
    if (lines.stream().allMatch(line -> HEX_SCAN.matcher(line).matches())) {
      return true;
    }
    if (sample.length() == PeekingReader.SAMPLE_SIZE) {
      // The count is out of sight, and some values may have several lines.
      long arrows = lines.stream().filter(line -> line.contains(ARROW)).count();
      return lines.get(0).contains(ARROW) && arrows * 10 >= lines.size() * 9L;
    }
    // A table may have a column of arrows, and then a delimiter comes before each.
    return lines.stream().allMatch(line -> line.contains(ARROW))
        && !lines.stream().allMatch(line -> DELIMITER.matcher(line.split(ARROW, 2)[0]).find());
  }

  private static List<String> wholeLines(String sample) {
    List<String> lines = sample.lines().filter(line -> !line.isBlank()).toList();
    boolean cut = sample.length() == PeekingReader.SAMPLE_SIZE && lines.size() > 1;
    return cut ? lines.subList(0, lines.size() - 1) : lines;
  }

  private static boolean isCount(String line) {
    return COUNT.matcher(line).matches();
  }

  @Override
  public TextSchema<?, ?> schema() {
    TextCodec<?> keys = hexKeys ? TextCodec.BYTES : TextCodec.STRING;
    TextCodec<?> values = hexValues ? TextCodec.BYTES : TextCodec.STRING;
    return new TextSchema<>(keys, values);
  }

  @Override
  public boolean isIndivisible() {
    return true;
  }

  @Override
  public void readInto(EntrySink sink) throws IOException {
    long entries = 0;
    boolean counted = false;
    for (CsvRow row = lines.next(); row != null; row = lines.next()) {
      String text = row.cell(0);
      if (text.isBlank()) {
        continue;
      }
      Matcher count = COUNT.matcher(text);
      counted = count.matches();
      if (!counted) {
        entries += text.contains(separator) ? 1 : 0;
        try {
          add(row.line(), text, sink);
        } catch (BadLine e) {
          sink.reject(e, text);
        }
      } else if (Long.parseLong(count.group(1)) == entries) {
        entries = 0;
      } else {
        throw new BadLine(
            row.line(), "ldb counted %s keys, but %s are here".formatted(count.group(1), entries));
      }
    }
    if (doubtful && !counted) {
      throw new BadLine(
          1, "this may be ldb's output or a table; give --format ldb, or --format csv or tsv");
    }
  }

  private void add(long line, String text, EntrySink sink) {
    int at = text.indexOf(separator);
    if (at < 0) {
      throw new BadLine(
          line, "there is no \"" + separator + "\", as if a value had several lines" + USE_HEX);
    }
    if (text.indexOf(separator, at + 1) >= 0) {
      throw new BadLine(line, "\"" + separator + "\" comes twice, so the key is unclear" + USE_HEX);
    }
    if (hexKeys || hexValues) {
      sink.note(line, "0x... was read as hexadecimal; --format ldb-text keeps it as text");
    }
    byte[] key = bytes(line, text.substring(0, at), hexKeys);
    sink.add(line, key, bytes(line, text.substring(at + separator.length()), hexValues), null);
  }

  private static byte[] bytes(long line, String text, boolean hex) {
    if (DecodingReader.hasBadByte(text)) {
      throw new BadLine(line, "the entry is not UTF-8" + USE_HEX);
    }
    if (hex && !HEX.matcher(text).matches()) {
      throw new BadLine(
          line,
          Escapes.quote(text) + " is not hexadecimal like those before it; give --format ldb-text");
    }
    return hex ? HexFormat.of().parseHex(text, 2, text.length()) : text.getBytes(UTF_8);
  }
}
