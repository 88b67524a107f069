package io.kvlite.server.endpoint;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.time.Duration;

/**
 * Holds connections back while large values are about. The budget of clients' memory counts what
 * they hold between their turns, but dozens of workers that each copy a large value at once would
 * exhaust the heap before any of them was counted.
 *
 * <p>The size of a reply is not known beforehand, so each turn is expected to be as costly as the
 * costliest of late. While values are small next to the heap, the gate stands open and costs a
 * volatile read. Safe for any number of threads.
 */
final class TurnGate {
  /** A value is copied as it is read, decoded, encoded and queued. */
  private static final int COPIES = 4;

  private static final long MEMORY = Duration.ofMinutes(10).toNanos();

  /** After a start nothing is known of the values, and all the clients come back at once. */
  static final int WARY_TURNS = 1000;

  private final long heap;
  private final long harmless;
  private final long waryPlaces;
  private final Duration patience;
  private volatile boolean narrow = true;

  @GuardedBy("this")
  private int waryTurns = WARY_TURNS;

  @GuardedBy("this")
  private long largest;

  @GuardedBy("this")
  private long seenAt;

  @GuardedBy("this")
  private int inside;

  /** How many places have been added for turns that do not end. */
  @GuardedBy("this")
  private int extra;

  @GuardedBy("this")
  private long lastMovement;

  /**
   * @param heap what the turns under way may use together
   * @param workers how many there could be without a gate
   * @param largestValue what it expects during its first turns
   * @param patience if no turn ends for so long, those under way are taken for long reads, which
   *     must not stop the rest
   */
  TurnGate(long heap, int workers, long largestValue, Duration patience) {
    this.patience = patience;
    waryPlaces = Math.max(2, heap / COPIES / largestValue);
    this.heap = heap;
    harmless = heap / COPIES / workers;
  }

  /** Takes note of the weight of a request or a reply. */
  void saw(long weight) {
    if (weight > harmless) {
      synchronized (this) {
        if (weight >= largest / 2) {
          seenAt = System.nanoTime();
        }
        largest = Math.max(largest, weight);
        narrow = true;
      }
    }
  }

  /** Waits for a place, and returns whether it took one, which {@link #leave} must give back. */
  boolean enter() throws InterruptedException {
    if (!narrow) {
      return false;
    }
    synchronized (this) {
      if (System.nanoTime() - seenAt > MEMORY) {
        largest = 0;
      }
      narrow = largest > 0 || waryTurns > 0;
      while (inside - extra >= places()) {
        if (System.nanoTime() - lastMovement >= patience.toNanos()) {
          extra++;
        } else {
          wait(patience.toMillis());
        }
      }
      inside++;
      lastMovement = System.nanoTime();
      return true;
    }
  }

  @GuardedBy("this")
  private long places() {
    if (largest > 0) {
      return Math.max(1, heap / COPIES / largest);
    }
    return waryTurns > 0 ? waryPlaces : Long.MAX_VALUE;
  }

  synchronized void leave() {
    waryTurns = Math.max(0, waryTurns - 1);
    inside--;
    extra = Math.min(extra, inside);
    lastMovement = System.nanoTime();
    notify();
  }
}
