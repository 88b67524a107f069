package io.kvlite.cli.load;

import java.io.IOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Where an {@link EntrySource} puts its entries, and its remarks for the user. */
interface EntrySink {
  /** What a column or member is called that needs no option to be found. */
  String KEY = "key";

  String VALUE = "value";

  /**
   * Sends the entries that follow to a table, which is created with these codecs if need be. With
   * no name they go to the command's own table again, as they do at first.
   */
  void selectTable(@Nullable String name, String keyCodec, String valueCodec);

  /**
   * Adds an entry as the user spelled it.
   *
   * @throws BadLine if the table cannot hold it
   */
  void add(long line, String key, String value);

  /** Adds an entry as a {@link TextCodec}'s bytes, which the sink may keep. */
  void add(long line, byte[] key, byte[] value, @Nullable Instant expiry);

  /** Passes over a bad row and keeps its text, if the user asked for that, or else throws. */
  void reject(BadLine why, String row) throws IOException;

  /** Notes what was decided or left out at a line. The same words are counted, not repeated. */
  void note(long line, String remark);
}
