package io.kvlite.server.backend;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.lang.System.Logger;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A store's background thread, which is started when first needed. For any number of threads. */
final class Housekeeper implements AutoCloseable {
  private static final Logger LOG = System.getLogger("io.kvlite.server");

  /** It looks again and again, since a clock may jump. */
  private static final long PAUSE = Duration.ofMillis(50).toNanos();

  private static final long PAUSE_AFTER_FAILURE = Duration.ofSeconds(10).toNanos();

  private final BooleanSupplier step;
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private volatile boolean closed;

  @GuardedBy("this")
  private @Nullable Thread thread;

  /** Takes a little work, which returns whether there is more. */
  Housekeeper(BooleanSupplier step) {
    this.step = step;
  }

  /** Makes sure that the work is looked at from now on. */
  synchronized void wake() {
    if (thread != null || closed) {
      return;
    }
    try {
      Thread created = new Thread(this::run, "kvlite-keyspace");
      created.setDaemon(true);
      created.start();
      thread = created;
    } catch (OutOfMemoryError noThread) {
      LOG.log(Logger.Level.WARNING, "no thread could be started to free deleted collections");
    }
  }

  private void run() {
    try {
      while (!closed) {
        LockSupport.parkNanos(pauseAfterStep());
      }
    } finally {
      ended.complete(null);
    }
  }

  private long pauseAfterStep() {
    try {
      return step.getAsBoolean() ? 0 : PAUSE;
    } catch (RuntimeException | OutOfMemoryError e) {
      LOG.log(Logger.Level.WARNING, "background work failed, and will be tried again: {0}", e);
      return PAUSE_AFTER_FAILURE;
    }
  }

  /** Waits for the step under way. */
  @Override
  public void close() {
    Thread running;
    synchronized (this) {
      closed = true;
      running = thread;
    }
    if (running != null) {
      LockSupport.unpark(running);
      ended.join();
    }
  }
}
