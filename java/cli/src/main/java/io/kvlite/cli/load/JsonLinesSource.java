package io.kvlite.cli.load;

import java.io.IOException;
import java.io.StringReader;

/**
 * Reads a JSON object from each line. That is slower than {@link JsonSource}, but it can go on
 * after a line that is not JSON.
 */
record JsonLinesSource(CsvRowParser lines, JsonRowMapping mapping) implements EntrySource {
  @Override
  public void readInto(EntrySink sink) throws IOException {
    for (CsvRow row = lines.next(sink); row != null; row = lines.next(sink)) {
      try {
        // A line is parsed to its end first, so that no rejected line is loaded in part.
        JsonObjectParser trial = objects(row);
        while (trial.nextToken() != null) {
          trial.skip();
        }
        for (JsonObjectParser objects = objects(row); objects.next(); ) {
          mapping.add(objects, sink);
        }
      } catch (BadLine e) {
        sink.reject(e, row.text());
      }
    }
  }

  private static JsonObjectParser objects(CsvRow row) throws IOException {
    return new JsonObjectParser(new StringReader(row.cell(0)), row.line() - 1);
  }
}
