package io.kvlite.cli.load;

import io.kvlite.cli.console.CommandFailure;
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
  private final boolean tableIsChosen;

  FormatDetector(LayoutOptions layout, boolean tableIsChosen) {
    this.layout = layout;
    this.tableIsChosen = tableIsChosen;
  }

  /** Reads as much of a file, which is not compressed, as it takes to know its format. */
  EntrySource open(String fileName, PeekingStream bytes) throws IOException {
    ForeignFiles.refuse(bytes.head(), layout.encoding);
    PeekingReader text =
        new PeekingReader(new DecodingReader(bytes, layout.encoding, layout.keepsRejects));
    text.skipLines(layout.skip);
    String sample = text.sample();
    if (sample.isEmpty()) {
      // What a failed export or a failed "dump |" leaves, which must not pass for a success.
      throw new BadLine(text.linesSkipped() + 1, "the input is empty");
    }
    InputFormat found = layout.format == null ? recognize(fileName, sample) : layout.format;
    refuse(layout.array != null && found != InputFormat.JSON, "only --format json has an --array");
    return switch (found) {
      case CSV, TSV -> table(text, sample, found);
      case JSON, JSONL, JSON_MAP -> json(text, sample, found);
      case LINES -> {
        refuse(layout.describesColumns(), "lines have no columns");
        yield new LinesSource(layout.rows(text, CsvRowParser.NO_DELIMITER), layout);
      }
      case LDB, LDB_TEXT -> new LdbSource(lines(text), sample, layout.format);
      case MDB -> new MdbDumpSource(lines(text), tableIsChosen);
    };
  }

  private InputFormat recognize(String fileName, String sample) {
    if (MdbDumpSource.recognizes(sample)) {
      return InputFormat.MDB;
    }
    String name = fileName.toLowerCase(Locale.ROOT);
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "csv" -> InputFormat.CSV;
      case "tsv", "tab" -> InputFormat.TSV;
      case "jsonl", "ndjson", "json" -> InputFormat.JSON;
      default -> {
        if (layout.scanned) {
          yield InputFormat.TSV;
        }
        if (JSON_START.matcher(sample).lookingAt()) {
          yield InputFormat.JSON;
        }
        boolean isTable = layout.describesColumns() || layout.header != null;
        yield !isTable && LdbSource.recognizes(sample) ? InputFormat.LDB : InputFormat.CSV;
      }
    };
  }

  private EntrySource table(PeekingReader text, String sample, InputFormat format)
      throws IOException {
    Character parting = layout.delimiter;
    Matcher sep = SEP_LINE.matcher(sample);
    if (sep.lookingAt() && !layout.scanned) {
      text.skipLines(1);
      parting = parting == null ? Character.valueOf(sep.group(1).charAt(0)) : parting;
    }
    if (parting == null) {
      parting =
          format == InputFormat.TSV
              ? '\t'
              : DelimiterDetector.find(sample, layout.skip + 1, layout);
    }
    return new CsvSource(layout.rows(text, parting), parting, layout);
  }

  private CsvRowParser lines(PeekingReader text) {
    refuse(
        layout.describesColumns() || layout.scanned,
        "the output of ldb or mdb_dump has no columns to choose, and its own notation");
    return CsvRowParser.ofLines(text, text.linesSkipped());
  }

  private EntrySource json(PeekingReader text, String sample, InputFormat format)
      throws IOException {
    refuse(
        layout.delimiter != null
            || layout.comment != null
            || layout.header != null
            || layout.quotes != null
            || layout.ragged
            || layout.trim,
        "JSON takes no --delimiter, --comment, --header, --quotes, --ragged or --trim");
    JsonObjectParser objects = new JsonObjectParser(text, text.linesSkipped());
    if (format == InputFormat.JSON_MAP) {
      refuse(layout.choosesColumns(), "a map takes no --key, --value or --rest");
      return new JsonMapSource(objects);
    }
    JsonOutline outline = new JsonOutline(sample, layout);
    if (outline.isDump()) {
      refuse(
          layout.choosesColumns() || layout.scanned || layout.keepsRejects,
          "a dump takes no --key, --value, --rest, --rejects or notation");
      return new DumpSource(objects, tableIsChosen);
    }
    if (format == InputFormat.JSON) {
      String array = layout.array == null ? outline.wrappedArray(objects.line()) : layout.array;
      if (array != null) {
        return new JsonArraySource(objects, array, layout);
      }
      if (!layout.choosesColumns() && outline.isMap(objects.line())) {
        return new JsonMapSource(objects);
      }
    }
    JsonRowMapping mapping = new JsonRowMapping(layout);
    return layout.keepsRejects && outline.isLines()
        ? new JsonLinesSource(layout.rows(text, CsvRowParser.NO_DELIMITER), mapping)
        : new JsonSource(objects, mapping);
  }

  private static void refuse(boolean wrong, String why) {
    if (wrong) {
      throw CommandFailure.usage(why);
    }
  }
}
