package io.kvlite.bench.scale;

import java.io.IOException;

/**
 * Keeps the cached part of a database within a budget, as a machine with less memory would.
 * Counting the cached pages is slow, so between counts it adds what this process has read from the
 * disk.
 */
final class CacheLimit {
  private static final int PERIOD_MILLIS = 20;

  private final PageCache cache;
  private final long budget;
  private final Ticker ticker;
  private long cached;
  private long read;
  private long readAtCount;

  CacheLimit(PageCache cache, long budget) throws IOException {
    this.cache = cache;
    this.budget = budget;
    count();
    trim();
    ticker = new Ticker(PERIOD_MILLIS, this::trim);
  }

  /** Lifts the limit, and returns the bytes that are in fact cached. */
  long lift() throws Exception {
    ticker.stop();
    return cache.cachedBytes();
  }

  private void count() throws IOException {
    cached = cache.cachedBytes();
    read = Proc.bytesRead();
    readAtCount = read;
  }

  private void trim() throws IOException {
    long now = Proc.bytesRead();
    cached += now - read;
    read = now;
    if (read - readAtCount > budget / 10) {
      count(); // The sum drifts, since pages arrive while others are evicted.
    }
    if (cached > budget) {
      cached -= cache.evict(cached - budget);
    }
  }
}
