package io.kvlite.internal.db;

import io.kvlite.internal.db.error.Failures;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * A database's one background thread. It takes its chores in turn, a step of each, when it is woken
 * and each second anyway. Nothing that a chore throws ends the thread or holds up the other chores.
 */
final class BackgroundThread {
  private static final long INTERVAL = TimeUnit.SECONDS.toNanos(1);

  private static final class Chore {
    final BooleanSupplier step;
    final boolean periodic;
    boolean failing;

    Chore(BooleanSupplier step, boolean periodic) {
      this.step = step;
      this.periodic = periodic;
    }
  }

  private final Thread thread;
  private final Failures failures;
  private final List<Chore> chores = new ArrayList<>();
  private volatile boolean called;
  private volatile boolean stopping;

  /** Makes the thread without starting it. */
  BackgroundThread(Failures failures) {
    this.failures = failures;
    thread = new Thread(null, this::run, "kvlite " + failures.database(), 0, false);
    thread.setDaemon(true);
  }

  /** Adds a chore whose steps return whether more work may be waiting. */
  void add(BooleanSupplier step) {
    chores.add(new Chore(step, false));
  }

  void addEachSecond(Runnable chore) {
    BooleanSupplier step =
        () -> {
          chore.run();
          return false;
        };
    chores.add(new Chore(step, true));
  }

  void start(boolean workIsWaiting) {
    called = workIsWaiting;
    thread.start();
  }

  void wake() {
    called = true;
    LockSupport.unpark(thread);
  }

  /** Outside the chores it allocates nothing, so a full heap cannot end it. */
  private void run() {
    long tick = System.nanoTime() + INTERVAL;
    while (!stopping) {
      long wait = tick - System.nanoTime();
      if (!called && wait > 0) {
        // Some containers interrupt every thread they find. Only stop() ends this one.
        Thread.interrupted();
        LockSupport.parkNanos(wait);
        continue;
      }
      called = false;
      for (int i = 0; i < chores.size() && !stopping; i++) {
        Chore chore = chores.get(i);
        if (wait <= 0 || !(chore.periodic || chore.failing)) {
          step(chore);
        }
      }
      tick = wait <= 0 ? System.nanoTime() + INTERVAL : tick;
    }
  }

  private void step(Chore chore) {
    try {
      if (chore.step.getAsBoolean()) {
        called = true;
      }
      chore.failing = false;
    } catch (Throwable e) {
      if (!chore.failing && !stopping) {
        failures.warn("background work failed, and is retried each second", e);
      }
      chore.failing = true;
    }
  }

  /** Waits for the step in hand. */
  void stop() {
    stopping = true;
    wake();
    boolean interrupted = false;
    while (thread.isAlive() && !thread.equals(Thread.currentThread())) {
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
