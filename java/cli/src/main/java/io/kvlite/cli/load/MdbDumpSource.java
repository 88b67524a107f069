package io.kvlite.cli.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.format.TextCodec;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.db.Codec;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Reads what LMDB's {@code mdb_dump} prints. Each database has a header of settings, and then a
 * line for each key and each value. A named database becomes the table of that name.
 */
final class MdbDumpSource implements EntrySource {
  private static final Pattern START =
      Pattern.compile("VERSION=\\d+\\R(\\w+=.*\\R)*?HEADER=END\\R");

  private final CsvRowParser lines;
  private final boolean intoOneTable;
  private long line;

  /** With {@code intoOneTable} the user has chosen the table, so only one database may come. */
  MdbDumpSource(CsvRowParser lines, boolean intoOneTable) {
    this.lines = lines;
    this.intoOneTable = intoOneTable;
  }

  static boolean recognizes(String sample) {
    return START.matcher(sample.substring(0, Math.min(sample.length(), 2048))).lookingAt();
  }

  @Override
  public TextSchema<?, ?> schema() {
    return new TextSchema<>(TextCodec.BYTES, TextCodec.BYTES);
  }

  @Override
  public boolean isIndivisible() {
    return true;
  }

  @Override
  public void readInto(EntrySink sink) throws IOException {
    for (CsvRow row = lines.next(); row != null; row = lines.next()) {
      if (intoOneTable && line > 0) {
        throw new BadLine(row.line(), "a second database begins, but --table takes only one");
      }
      line = row.line();
      Map<String, String> header = header(row.cell(0));
      String name = intoOneTable ? null : header.get("database");
      if (name != null) {
        sink.note(line, "the database " + Escapes.quote(name) + " became the table of that name");
      }
      sink.selectTable(name, Codec.BYTES.name(), Codec.BYTES.name());
      entries("print".equals(header.get("format")), sink);
    }
  }

  private Map<String, String> header(String first) throws IOException {
    Map<String, String> header = new HashMap<>();
    for (String text = first; !text.equals("HEADER=END"); text = next()) {
      String[] setting = text.split("=", 2);
      if (setting.length < 2 || header.size() > 100) {
        throw new BadLine(line, "expected a setting of mdb_dump's header, such as VERSION=3");
      }
      header.put(setting[0], setting[1]);
    }
    if (!List.of("btree", "hash").contains(header.getOrDefault("type", "btree"))) {
      throw new BadLine(line, "only a database of the type btree or hash has keys to load");
    }
    return header;
  }

  private void entries(boolean printable, EntrySink sink) throws IOException {
    String previous = null;
    for (String key = next(); !key.equals("DATA=END"); key = next()) {
      long keyLine = line;
      String value = next();
      try {
        if (key.equals(previous)) {
          throw new BadLine(keyLine, "the key has several values (dupsort), and can keep only one");
        }
        previous = key;
        sink.add(keyLine, bytes(keyLine, key, printable), bytes(line, value, printable), null);
      } catch (BadLine e) {
        sink.reject(e, key + "\n" + value);
      }
    }
  }

  private String next() throws IOException {
    CsvRow row = lines.next();
    if (row == null) {
      throw new BadLine(line, "the dump is cut short after this line: DATA=END is missing");
    }
    line = row.line();
    return row.cell(0);
  }

  private static byte[] bytes(long line, String text, boolean printable) {
    if (!text.startsWith(" ")) {
      throw new BadLine(line, "expected a key or a value, after a space");
    }
    try {
      return printable ? unescape(text) : HexFormat.of().parseHex(text, 1, text.length());
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      // Some versions print a backslash as it is, so that it cannot be told from an escape.
      throw new BadLine(
          line,
          printable
              ? "a backslash begins no escape; run mdb_dump without -p"
              : "this is not pairs of hexadecimal digits");
    }
  }

  private static byte[] unescape(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int from = 1;
    for (int at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', from)) {
      bytes.writeBytes(text.substring(from, at).getBytes(UTF_8));
      boolean doubled = text.startsWith("\\", at + 1);
      bytes.write(doubled ? '\\' : HexFormat.fromHexDigits(text, at + 1, at + 3));
      from = at + (doubled ? 2 : 3);
    }
    bytes.writeBytes(text.substring(from).getBytes(UTF_8));
    return bytes.toByteArray();
  }
}
