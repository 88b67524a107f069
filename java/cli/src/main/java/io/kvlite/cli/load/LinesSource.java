package io.kvlite.cli.load;

import java.io.IOException;

/** Reads a list: each line is a key, with an empty value. */
record LinesSource(CsvRowParser rows, LayoutOptions layout) implements EntrySource {
  @Override
  public void readInto(EntrySink sink) throws IOException {
    if (Boolean.TRUE.equals(layout.header)) {
      rows.next();
    }
    for (CsvRow row = rows.next(sink); row != null; row = rows.next(sink)) {
      try {
        if (!CsvSource.skipsBlank(row, layout, sink)) {
          sink.add(row.line(), CsvSource.cell(row, 0, layout, sink), "");
        }
      } catch (BadLine e) {
        sink.reject(e, row.text());
      }
    }
  }
}
