package io.kvlite.cli.load;

import java.io.IOException;

/** A file's entries, in one of the formats that {@code load} reads. */
interface EntrySource {
  /**
   * Gives each entry to the sink, in the file's order.
   *
   * @throws BadLine at the first thing that is wrong, or that could be read in two ways
   */
  void readInto(EntrySink sink) throws IOException;
}
