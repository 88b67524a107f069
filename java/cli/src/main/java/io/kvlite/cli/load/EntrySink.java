package io.kvlite.cli.load;

import io.kvlite.cli.format.TextCodec;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Where a {@link EntrySource} puts its entries, and its remarks for the user. */
interface EntrySink {
  /** What a column or member is called that needs no option to be found. */
  String KEY = "key";

  String VALUE = "value";

  /** Adds an entry as the user spelled it. */
  void add(long line, String key, String value);

  /** Adds an entry as a {@link TextCodec}'s bytes. */
  void add(long line, byte[] key, byte[] value, @Nullable Instant expiry);

  /** Notes what was decided or left out at a line. The same words are counted, not repeated. */
  void note(long line, String remark);
}
