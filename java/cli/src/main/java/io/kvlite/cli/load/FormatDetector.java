package io.kvlite.cli.load;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.format.DumpFormat;
import io.kvlite.cli.load.LayoutOptions.InputFormat;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Chooses the {@link EntrySource} for a file, by the options, its name and its start. */
final class FormatDetector {
  private static final Pattern JSON_START = Pattern.compile("\\s*+(\\[\\s*+)?\\{\\s*+\"");

  /** Excel's way to name the delimiter, on a first line of its own. */
  private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=([^\"\r\n])\"?[\r\n]");

  private final LayoutOptions layout;

  FormatDetector(LayoutOptions layout) {
    this.layout = layout;
  }

  /** Reads as much of a text as it takes to know its format. */
  EntrySource open(String fileName, PeekingReader text) throws IOException {
    text.skipLines(layout.skip);
    String sample = text.sample();
    if (sample.isEmpty()) {
      // What a failed export or a failed "dump |" leaves, which must not pass for a success.
      throw new BadLine(text.linesSkipped() + 1, "the input is empty");
    }
    InputFormat found = layout.format == null ? recognize(fileName, sample) : layout.format;
    if (found == InputFormat.JSONL) {
      return json(text);
    }
    if (found == InputFormat.LINES) {
      refuse(
          layout.delimiter != null || layout.quotes != null || layout.choosesColumns(),
          "lines have no columns");
      return new LinesSource(
          layout.rows(text, text.linesSkipped(), CsvRowParser.NO_DELIMITER), layout);
    }
    Character parting = layout.delimiter;
    Matcher sep = SEP_LINE.matcher(sample);
    if (sep.lookingAt() && !layout.scanned) {
      text.skipLines(1);
      parting = parting == null ? Character.valueOf(sep.group(1).charAt(0)) : parting;
    }
    if (parting == null) {
      parting =
          found == InputFormat.TSV ? '\t' : DelimiterDetector.find(sample, layout.skip + 1, layout);
    }
    return new CsvSource(layout.rows(text, text.linesSkipped(), parting), parting, layout);
  }

  private InputFormat recognize(String fileName, String sample) {
    String name = fileName.toLowerCase(Locale.ROOT);
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "csv" -> InputFormat.CSV;
      case "tsv", "tab" -> InputFormat.TSV;
      case "jsonl", "ndjson", "json" -> InputFormat.JSONL;
      default ->
          layout.scanned
              ? InputFormat.TSV
              : JSON_START.matcher(sample).lookingAt() ? InputFormat.JSONL : InputFormat.CSV;
    };
  }

  private EntrySource json(PeekingReader text) throws IOException {
    refuse(
        layout.delimiter != null
            || layout.comment != null
            || layout.header != null
            || layout.quotes != null
            || layout.trim,
        "JSON takes no --delimiter, --comment, --header, --quotes or --trim");
    JsonObjectParser objects = new JsonObjectParser(text);
    if (objects.next() && objects.members().containsKey(DumpFormat.FORMAT)) {
      refuse(
          layout.choosesColumns() || layout.scanned,
          "a dump takes no --key, --value, --rest or notation");
      return new DumpSource(objects);
    }
    return new JsonSource(objects, layout);
  }

  private static void refuse(boolean wrong, String why) {
    if (wrong) {
      throw CommandFailure.usage(why);
    }
  }
}
