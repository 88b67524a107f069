package io.kvlite.cli.load;

import com.fasterxml.jackson.core.JsonGenerator;
import io.kvlite.cli.console.ProgressLine;
import io.kvlite.cli.load.CsvRowParser.CsvRow;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads CSV and TSV. Every row must be as wide as the first, or its cells may have shifted. */
record CsvSource(CsvRowParser rows, char delimiter, LayoutOptions layout) implements EntrySource {
  private static final int ROWS_TO_JUDGE = 20;

  @Override
  public void readInto(EntrySink sink) throws IOException {
    List<CsvRow> start = new ArrayList<>();
    for (CsvRow row; start.size() < ROWS_TO_JUDGE && (row = next(sink)) != null; ) {
      start.add(row);
    }
    if (start.isEmpty()) {
      return;
    }
    ColumnMapping columns = new ColumnMapping(start, layout, sink);
    for (CsvRow row : start.subList(columns.named() ? 1 : 0, start.size())) {
      add(row, columns, sink);
    }
    for (CsvRow row = next(sink); row != null; row = next(sink)) {
      add(row, columns, sink);
    }
  }

  private @Nullable CsvRow next(EntrySink sink) {
    CsvRow row = rows.next();
    while (row != null && skipsBlank(row, layout, sink)) {
      row = rows.next();
    }
    if (row != null && !row.quoted().isEmpty() && delimiter == '\t' && layout.quotes == null) {
      judgeQuotes(row, sink);
    }
    return row;
  }

  /** Spreadsheets quote in TSV as in CSV and most other programs do not, so it takes evidence. */
  private static void judgeQuotes(CsvRow row, EntrySink sink) {
    boolean everyCell = row.quoted().size() == row.cells().size() && row.cells().size() > 1;
    boolean doubledQuotes = row.quoted().stream().anyMatch(cell -> cell.contains("\""));
    if (!everyCell && !doubledQuotes) {
      throw new BadLine(
          row.line(),
          "a cell is in quotes; give --quotes to drop them, as from a spreadsheet, or --no-quotes");
    }
    sink.note(row.line(), "quotes were read as in CSV; --no-quotes keeps them");
  }

  static boolean skipsBlank(CsvRow row, LayoutOptions layout, EntrySink sink) {
    boolean skip = !layout.scanned && row.isBlank();
    if (skip) {
      sink.note(row.line(), "a blank row was passed over");
    }
    return skip;
  }

  static String cell(CsvRow row, int column, LayoutOptions layout, EntrySink sink) {
    String cell = row.cells().get(column);
    String stripped = cell.strip();
    if (!layout.trim && !layout.scanned && stripped.length() < cell.length()) {
      sink.note(row.line(), "white space around a cell is part of the text, without --trim");
    }
    return layout.trim ? stripped : cell;
  }

  private void add(CsvRow row, ColumnMapping columns, EntrySink sink) throws IOException {
    CsvRow first = columns.first;
    if (row.cells().size() != first.cells().size()) {
      throw new BadLine(
          row.line(),
          "the row has %s parted by %s, but line %s has %s"
              .formatted(
                  ProgressLine.count(row.cells().size(), "column"),
                  DelimiterDetector.name(delimiter),
                  first.line(),
                  first.cells().size()));
    }
    columns.requireAccountedFor(row);
    String key = cell(row, columns.key, layout, sink);
    String value = layout.rest ? rest(row, columns, sink) : cell(row, columns.value, layout, sink);
    sink.add(row.line(), key, value);
  }

  /** The cells other than the key: a JSON object under a header, and otherwise an array. */
  private String rest(CsvRow row, ColumnMapping columns, EntrySink sink) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JsonObjectParser.JSON.createGenerator(text)) {
      if (columns.named()) {
        json.writeStartObject();
      } else {
        json.writeStartArray();
      }
      for (int i = 0; i < row.cells().size(); i++) {
        if (i != columns.key) {
          if (columns.named()) {
            json.writeFieldName(columns.name(i));
          }
          json.writeString(cell(row, i, layout, sink));
        }
      }
    }
    return text.toString();
  }
}
