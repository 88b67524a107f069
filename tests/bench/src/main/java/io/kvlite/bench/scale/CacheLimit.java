package io.kvlite.bench.scale;

import java.io.IOException;

/**
 * Keeps the cached part of a database within a budget, as a machine with less memory would.
 * Whatever this process reads from the disk counts as newly cached, which is far cheaper than
 * asking.
 */
final class CacheLimit {
  private static final int PERIOD_MILLIS = 20;

  private final PageCache cache;
  private final long budget;
  private final Ticker ticker;
  private long cached;
  private long read;

  CacheLimit(PageCache cache, long budget) throws IOException {
    this.cache = cache;
    this.budget = budget;
    read = Proc.bytesRead();
    cached = cache.cachedBytes();
    trim();
    ticker = new Ticker(PERIOD_MILLIS, this::trim);
  }

  /** Lifts the limit, and returns the bytes that are in fact cached. */
  long lift() throws Exception {
    ticker.stop();
    return cache.cachedBytes();
  }

  private void trim() throws IOException {
    long now = Proc.bytesRead();
    cached += now - read;
    read = now;
    if (cached > budget) {
      cached -= cache.evict(cached - budget);
    }
  }
}
