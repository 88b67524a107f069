package io.kvlite.db;

/** How a {@link ChangeFeed} begins, and how far it may lag. Immutable. */
public final class FeedOptions {
  private static final long SMALLEST_BUFFER = 1 << 10;
  private static final FeedOptions DEFAULTS = new FeedOptions(8 << 20, false);

  private final long bufferSize;
  private final boolean snapshot;

  private FeedOptions(long bufferSize, boolean snapshot) {
    this.bufferSize = bufferSize;
    this.snapshot = snapshot;
  }

  /** A buffer of 8 MiB, and no snapshot. */
  public static FeedOptions defaults() {
    return DEFAULTS;
  }

  /**
   * About how many bytes of changes may wait for the reader before it has fallen behind. A single
   * write that is larger has that effect too.
   *
   * @throws IllegalArgumentException if it is less than 1 KiB or more than 1 GiB
   */
  public FeedOptions bufferSize(long bytes) {
    if (bytes < SMALLEST_BUFFER || bytes > DB.MAX_BATCH_SIZE) {
      throw new IllegalArgumentException("a feed's buffer has 1 KiB to 1 GiB, not " + bytes);
    }
    return new FeedOptions(bytes, snapshot);
  }

  long bufferSize() {
    return bufferSize;
  }

  /** Whether the feed comes with the {@linkplain ChangeFeed#snapshot snapshot} that it follows. */
  public FeedOptions snapshot(boolean wanted) {
    return new FeedOptions(bufferSize, wanted);
  }

  boolean snapshot() {
    return snapshot;
  }
}
