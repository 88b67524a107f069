package io.kvlite.cli.load;

import java.io.IOException;

/** Reads JSON objects that follow one another or fill an array, as an entry each. */
record JsonSource(JsonObjectParser objects, JsonRowMapping mapping) implements EntrySource {
  @Override
  public void readInto(EntrySink sink) throws IOException {
    while (objects.next()) {
      mapping.addOrReject(objects, sink);
    }
  }
}
