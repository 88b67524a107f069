package io.kvlite.cli.load;

import io.kvlite.cli.format.TextSchema;
import java.io.IOException;

/** A file's entries, in one of the formats that {@code load} reads. */
interface EntrySource {
  /**
   * Gives each entry to the sink, in the file's order.
   *
   * @throws BadLine at the first thing that is wrong, or that could be read in two ways
   */
  void readInto(EntrySink sink) throws IOException;

  /** The codecs for a new table, where the user chooses none. */
  default TextSchema<?, ?> schema() {
    return TextSchema.STRINGS;
  }

  /**
   * Whether a part is of no use without the rest, so that even a pipe loads whole or not at all.
   */
  default boolean isIndivisible() {
    return false;
  }
}
