package io.kvlite.server.endpoint;

import java.util.concurrent.atomic.AtomicLong;

/**
 * The heap that all connections together may hold between their turns. Without it, a few dozen
 * requests, each within its own limit, could exhaust the heap.
 */
final class ClientMemoryLimit {
  final long limit;
  private final AtomicLong total = new AtomicLong();

  ClientMemoryLimit(long limit) {
    this.limit = limit;
  }

  /** One connection's part, for one thread at a time. */
  final class Share {
    private long held;

    /** Records what is held now, and returns false if that is more than before and does not fit. */
    boolean hold(long bytes) {
      long growth = bytes - held;
      held = bytes;
      return growth == 0 || total.addAndGet(growth) <= limit || growth < 0;
    }
  }
}
