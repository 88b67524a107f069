package io.kvlite.cli.load;

import com.fasterxml.jackson.core.JsonGenerator;
import io.kvlite.cli.format.FormulaGuard;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads CSV and TSV. */
final class CsvSource implements EntrySource {
  private static final int ROWS_TO_JUDGE = 100;
  private static final int CHARACTERS_TO_JUDGE = 1 << 20;

  private static final Pattern TOTAL = Pattern.compile("(?i)\\s*((grand )?totals?|sum):?\\s*");

  private final CsvRowParser rows;
  private final char delimiter;
  private final LayoutOptions layout;

  /** Whether the header is the one that {@code scan} writes, so that cells may have guards. */
  private boolean guarded;

  CsvSource(CsvRowParser rows, char delimiter, LayoutOptions layout) {
    this.rows = rows;
    this.delimiter = delimiter;
    this.layout = layout;
  }

  @Override
  public void readInto(EntrySink sink) throws IOException {
    List<CsvRow> start = start(sink);
    if (start.isEmpty()) {
      return;
    }
    ColumnMapping columns = new ColumnMapping(start, layout, sink);
    RowChecker checker = new RowChecker(start, columns, layout, delimiter);
    guarded =
        columns.named()
            && layout.header == null
            && !layout.choosesColumns()
            && columns.first.quoted().isEmpty()
            && columns.first.cells().equals(List.of(EntrySink.KEY, EntrySink.VALUE));
    for (CsvRow row : start.subList(columns.named() ? 1 : 0, start.size())) {
      add(row, columns, checker, sink);
    }
    CsvRow last = start.get(start.size() - 1);
    for (CsvRow row = next(sink); row != null; row = next(sink)) {
      add(row, columns, checker, sink);
      last = row;
    }
    if (last.line() > columns.first.line() && TOTAL.matcher(last.cell(0)).matches()) {
      sink.note(last.line(), "the last row looks like a total, but was taken as data");
    }
  }

  private List<CsvRow> start(EntrySink sink) throws IOException {
    List<CsvRow> start = new ArrayList<>();
    long characters = 0;
    while (start.size() < (characters < CHARACTERS_TO_JUDGE ? ROWS_TO_JUDGE : 3)) {
      CsvRow row = next(sink);
      if (row == null) {
        break;
      }
      start.add(row);
      characters += row.cells().stream().mapToInt(String::length).sum();
    }
    return start;
  }

  private @Nullable CsvRow next(EntrySink sink) throws IOException {
    CsvRow row = rows.next(sink);
    while (row != null && skipsBlank(row, layout, sink)) {
      row = rows.next(sink);
    }
    if (row != null && delimiter == '\t' && !row.quoted().isEmpty() && layout.quotes == null) {
      judgeQuotes(row, sink);
    }
    return row;
  }

  /** Spreadsheets quote in TSV as in CSV and most other programs do not, so it takes evidence. */
  private static void judgeQuotes(CsvRow row, EntrySink sink) {
    boolean everyCell = row.quoted().cardinality() == row.cells().size() && row.cells().size() > 1;
    boolean doubledQuotes = row.quoted().stream().anyMatch(i -> row.cell(i).contains("\""));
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
    String cell = row.cell(column);
    String stripped = cell.strip();
    if (!layout.trim && !layout.scanned && stripped.length() < cell.length()) {
      sink.note(row.line(), "white space around a cell is part of the text, without --trim");
    }
    return layout.trim ? stripped : cell;
  }

  private void add(CsvRow row, ColumnMapping columns, RowChecker checker, EntrySink sink)
      throws IOException {
    checker.requireOneTable(row);
    try {
      checker.requireSound(row, sink);
      String key = unguarded(row, columns.key, sink);
      String value = layout.rest ? rest(row, columns, sink) : unguarded(row, columns.value, sink);
      sink.add(row.line(), key, value);
    } catch (BadLine e) {
      sink.reject(e, row.text());
    }
  }

  private String unguarded(CsvRow row, int column, EntrySink sink) {
    String cell = cell(row, column, layout, sink);
    if (guarded && row.quoted().get(column) && FormulaGuard.isOn(cell, column == 0)) {
      sink.note(row.line(), "the ' that scan puts before a formula was dropped; --header keeps it");
      return cell.substring(1);
    }
    return cell;
  }

  /** The cells other than the key: a JSON object under a header, and otherwise an array. */
  private String rest(CsvRow row, ColumnMapping columns, EntrySink sink) throws IOException {
    int width = row.cells().size();
    if (columns.named() && row.isBlankFrom(columns.first.cells().size())) {
      width = Math.min(width, columns.first.cells().size());
    }
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JsonObjectParser.JSON.createGenerator(text)) {
      if (columns.named()) {
        json.writeStartObject();
      } else {
        json.writeStartArray();
      }
      for (int i = 0; i < width; i++) {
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
