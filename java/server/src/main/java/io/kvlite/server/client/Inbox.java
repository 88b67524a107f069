package io.kvlite.server.client;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.net.Connection;
import io.kvlite.server.resp.Reply;
import java.util.ArrayDeque;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What other threads have left for a client that did not ask: messages, and MONITOR's lines. A
 * client that lets too much pile up is dropped, so nobody ever waits for it. Safe for any number of
 * threads.
 */
public final class Inbox {
  /** A place in the queue. */
  private static final int OVERHEAD = 32;

  private record Push(Reply reply, long charge) {}

  private final Connection<?> connection;
  private final ClientMemoryLimit.Share share;
  private final LongSupplier limit;
  private final Runnable onOverflow;

  @GuardedBy("this")
  private ArrayDeque<Push> pushes = new ArrayDeque<>(0);

  @GuardedBy("this")
  private long charged;

  @GuardedBy("this")
  private boolean closed;

  private volatile long weight;

  /**
   * @param limit the most that may be waiting when another push comes
   * @param onOverflow is told once, as the client is dropped
   */
  public Inbox(
      Connection<?> connection,
      ClientMemoryLimit.Share share,
      LongSupplier limit,
      Runnable onOverflow) {
    this.connection = connection;
    this.share = share;
    this.limit = limit;
    this.onOverflow = onOverflow;
  }

  /**
   * Queues a reply, and wakes the client.
   *
   * @param readers how many inboxes get this reply. They share its cost, but for one that has
   *     stalled, which may be left holding it alone.
   */
  public synchronized void add(Reply reply, int readers) {
    if (closed || share.isEvicted()) {
      return;
    }
    if (weight > limit.getAsLong()) {
      close();
      connection.abort();
      onOverflow.run();
      return;
    }
    long charge = OVERHEAD + (share.isStalled() ? reply.weight() : reply.weight() / readers);
    pushes.add(new Push(reply, charge));
    weight = weight + reply.weight();
    charge(charge);
    connection.wake();
  }

  public boolean isEmpty() {
    return weight == 0;
  }

  public long weight() {
    return weight;
  }

  public synchronized int size() {
    return pushes.size();
  }

  /** Removes the oldest. */
  public synchronized @Nullable Reply poll() {
    Push oldest = pushes.poll();
    if (oldest == null) {
      return null;
    }
    weight = weight - oldest.reply.weight();
    charge(-oldest.charge);
    if (pushes.isEmpty()) {
      pushes = new ArrayDeque<>(0); // It never shrinks by itself.
    }
    return oldest.reply;
  }

  public synchronized void clear() {
    pushes = new ArrayDeque<>(0);
    weight = 0;
    charge(-charged);
  }

  /** Empties it for good. */
  public synchronized void close() {
    closed = true;
    clear();
  }

  @GuardedBy("this")
  private void charge(long bytes) {
    if (bytes != 0) {
      charged += bytes;
      share.addPushes(bytes);
    }
  }
}
