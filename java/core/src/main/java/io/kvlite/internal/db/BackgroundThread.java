package io.kvlite.internal.db;

import io.kvlite.internal.db.error.Failures;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A database's one background thread. It runs a chore when woken, and each second anyway. */
final class BackgroundThread {
  private static final Duration INTERVAL = Duration.ofSeconds(1);

  private final Thread thread;
  private final Failures failures;
  private final BooleanSupplier chore;
  private final Semaphore calls = new Semaphore(0);
  private volatile boolean stopping;

  /**
   * Makes the thread without starting it.
   *
   * @param chore returns whether more work is waiting
   */
  BackgroundThread(Failures failures, BooleanSupplier chore) {
    this.failures = failures;
    this.chore = chore;
    thread = new Thread(this::run, "kvlite " + failures.database());
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  void wake() {
    calls.release();
  }

  private void run() {
    boolean failing = false;
    while (awaitCall()) {
      try {
        if (chore.getAsBoolean()) {
          wake();
        }
        failing = false;
      } catch (RuntimeException | OutOfMemoryError e) {
        if (!failing && !stopping) {
          Failures.LOG.log(
              System.Logger.Level.WARNING,
              failures.database() + ": background work failed, and is retried each second",
              e);
        }
        failing = true;
      }
    }
  }

  private boolean awaitCall() {
    try {
      if (calls.tryAcquire(INTERVAL.toMillis(), TimeUnit.MILLISECONDS)) {
        calls.drainPermits();
      }
    } catch (InterruptedException e) {
      // Some containers interrupt every thread they find. Only stop() ends this one.
    }
    return !stopping;
  }

  /** Waits for the chore in hand. */
  void stop() {
    stopping = true;
    wake();
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
