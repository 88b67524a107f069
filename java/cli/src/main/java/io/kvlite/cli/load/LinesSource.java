package io.kvlite.cli.load;

import io.kvlite.cli.load.CsvRowParser.CsvRow;

/** Reads a list: each line is a key, with an empty value. */
record LinesSource(CsvRowParser rows, LayoutOptions layout) implements EntrySource {
  @Override
  public void readInto(EntrySink sink) {
    if (Boolean.TRUE.equals(layout.header)) {
      rows.next();
    }
    for (CsvRow row = rows.next(); row != null; row = rows.next()) {
      if (!CsvSource.skipsBlank(row, layout, sink)) {
        sink.add(row.line(), CsvSource.cell(row, 0, layout, sink), "");
      }
    }
  }
}
