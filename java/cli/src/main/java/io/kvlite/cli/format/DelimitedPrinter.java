package io.kvlite.cli.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.console.StandardStreams;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Prints CSV or TSV that {@code load} reads back and a spreadsheet does not run. Plain text has a
 * header, quotes and {@linkplain FormulaGuard guards}. In the other notations, escapes do the work
 * of all three.
 */
public final class DelimitedPrinter<K, V> implements EntryPrinter<K, V> {
  /** All the delimiters count, since a reader may have to guess which is in use. */
  private static final Pattern SPECIAL = Pattern.compile("[,;|\t\"\r\n]");

  private static final Pattern NOT_TEXT = Pattern.compile("\0|(^|[\r\n])\uFEFF");

  private final StandardStreams streams;
  private final TextSchema<K, V> schema;
  private final Notation notation;
  private final char delimiter;

  /** Prints the header. */
  public DelimitedPrinter(
      StandardStreams streams,
      TextSchema<K, V> schema,
      Notation notation,
      char delimiter,
      boolean keysOnly) {
    this.streams = streams;
    this.schema = schema;
    this.notation = notation;
    this.delimiter = delimiter;
    if (notation == Notation.PLAIN) {
      streams.out().line(DumpFormat.KEY + (keysOnly ? "" : delimiter + DumpFormat.VALUE));
    }
  }

  @Override
  public void print(K key, @Nullable V value) {
    byte[] keyBytes = schema.keys().format(key, notation);
    List<String> cells = new ArrayList<>(List.of(text(keyBytes, keyBytes)));
    if (value != null) {
      cells.add(text(schema.values().format(value, notation), keyBytes));
    }
    String line = notation == Notation.PLAIN ? quoted(cells) : escaped(cells);
    streams.out().line(streams.outIsTerminal() ? Escapes.forTerminal(line.getBytes(UTF_8)) : line);
  }

  private static String text(byte[] bytes, byte[] key) {
    return TextCodec.asText(bytes)
        .filter(text -> !NOT_TEXT.matcher(text).find())
        .orElseThrow(
            () ->
                CommandFailure.of(
                    "the entry of %s is not plain text; give --escaped, --hex or --format jsonl"
                        .formatted(Escapes.quote(Escapes.escape(key)))));
  }

  private String quoted(List<String> cells) {
    BitSet needQuotes = new BitSet();
    for (int i = 0; i < cells.size(); i++) {
      boolean guard = FormulaGuard.isNeeded(cells.get(i), i == 0);
      needQuotes.set(i, guard || SPECIAL.matcher(cells.get(i)).find());
      cells.set(i, guard ? "'" + cells.get(i) : cells.get(i));
    }
    StringJoiner line = new StringJoiner(String.valueOf(delimiter));
    for (int i = 0; i < cells.size(); i++) {
      // In TSV, it takes a whole row of quotes to show that they are not part of the text.
      boolean quote = delimiter == '\t' ? !needQuotes.isEmpty() : needQuotes.get(i);
      line.add(quote ? '"' + cells.get(i).replace("\"", "\"\"") + '"' : cells.get(i));
    }
    return line.toString();
  }

  private String escaped(List<String> cells) {
    StringJoiner line = new StringJoiner(String.valueOf(delimiter));
    for (String cell : cells) {
      String safe =
          SPECIAL.matcher(cell).replaceAll(found -> Matcher.quoteReplacement(hex(found.group())));
      // Of the numbers only -Infinity looks like a formula, and a number has no escapes.
      boolean guard = FormulaGuard.isFormula(safe) && !safe.equals("-Infinity");
      line.add(guard ? hex(safe.substring(0, 1)) + safe.substring(1) : safe);
    }
    return line.toString();
  }

  private static String hex(String text) {
    return HexFormat.of().withPrefix("\\x").formatHex(text.getBytes(UTF_8));
  }
}
