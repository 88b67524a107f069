package io.kvlite.internal.db.feed;

import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.Edits;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets threads wait for a put in a range. Those who wait for the same range stand in line, and only
 * the first is woken, so a put costs the same however many they are. Safe for any number of
 * threads.
 */
public final class Arrivals {
  private static final class ArrivalLine {
    final Bounds range;
    final ReentrantLock front = new ReentrantLock(true);
    volatile @Nullable Thread first;
    volatile boolean arrived;

    /** Guarded by the {@link Arrivals}. */
    int length;

    ArrivalLine(Bounds range) {
      this.range = range;
    }

    void wake() {
      arrived = true;
      LockSupport.unpark(first);
    }
  }

  private volatile ArrivalLine[] lines = {};

  /** Tries something whenever a put may have come, until it gives a result or the time is up. */
  public <T> Optional<T> await(Bounds range, long nanos, Supplier<Optional<T>> attempt)
      throws InterruptedException {
    long began = System.nanoTime();
    ArrivalLine line = join(range);
    try {
      if (!line.front.tryLock(nanos, TimeUnit.NANOSECONDS)) {
        return attempt.get();
      }
      try {
        line.first = Thread.currentThread();
        Optional<T> result;
        do {
          line.arrived = false;
          result = attempt.get();
        } while (result.isEmpty() && awaitArrival(line, began, nanos));
        return result;
      } finally {
        line.first = null;
        line.front.unlock();
      }
    } finally {
      leave(line);
    }
  }

  private boolean awaitArrival(ArrivalLine line, long began, long nanos)
      throws InterruptedException {
    while (true) {
      long left = nanos - (System.nanoTime() - began);
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      if (left <= 0 || line.arrived) {
        return left > 0;
      }
      LockSupport.parkNanos(this, left);
    }
  }

  private synchronized ArrivalLine join(Bounds range) {
    for (ArrivalLine line : lines) {
      if (line.range.isSameAs(range)) {
        line.length++;
        return line;
      }
    }
    ArrivalLine line = new ArrivalLine(range);
    ArrivalLine[] more = Arrays.copyOf(lines, lines.length + 1);
    more[lines.length] = line;
    line.length++;
    lines = more;
    return line;
  }

  private synchronized void leave(ArrivalLine line) {
    if (--line.length == 0) {
      lines = Arrays.stream(lines).filter(each -> each.length > 0).toArray(ArrivalLine[]::new);
    }
  }

  /** Follows a write. It allocates nothing. */
  public void announce(Edits edits) {
    byte[] array = edits.array();
    for (ArrivalLine line : lines) {
      for (int at = 0; at < edits.size(); at = Edit.end(array, at)) {
        if (Edit.expiry(array, at) != Edit.DELETED && line.range.contains(array, at)) {
          line.wake();
          break;
        }
      }
    }
  }

  /** Has everyone try again. It allocates nothing. */
  public void wakeAll() {
    for (ArrivalLine line : lines) {
      line.wake();
    }
  }
}
