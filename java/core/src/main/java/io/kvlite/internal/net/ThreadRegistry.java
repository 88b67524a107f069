package io.kvlite.internal.net;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A listener's threads: starts, measures, interrupts and joins them. */
final class ThreadRegistry {
  private static final String UNMETERED = "cannot measure a thread, which runs all the same";

  private final String name;
  private final AtomicInteger lastWorker = new AtomicInteger();
  private final Set<Thread> workers = ConcurrentHashMap.newKeySet();
  private final Map<Thread, UsageMeter> meters = new ConcurrentHashMap<>();
  private final NetLog meterFailures = new NetLog();
  private volatile @Nullable Thread listener;

  ThreadRegistry(int port) {
    name = "kvlite-" + port;
  }

  Thread startListener(Runnable job) {
    Thread thread = newThread(name + "-listener", job);
    listener = thread;
    thread.start();
    return thread;
  }

  void startWorker(Runnable job) {
    workers.removeIf(old -> !old.isAlive());
    Thread worker = newThread(name + "-worker-" + lastWorker.incrementAndGet(), job);
    workers.add(worker);
    worker.start(); // Last, so that a failure means that it does not run.
  }

  boolean includes(Thread thread) {
    return thread.equals(listener) || workers.contains(thread);
  }

  void interruptWorkers() {
    workers.forEach(Thread::interrupt);
  }

  void joinWorkers() {
    workers.forEach(worker -> join(worker, Duration.ofNanos(Timeouts.FOREVER)));
  }

  List<UsageSample> usage() {
    return meters.values().stream()
        .flatMap(meter -> meter.sample().stream())
        .sorted(Comparator.comparing(UsageSample::name))
        .toList();
  }

  /** Waits through interrupts, whose flag it keeps, and returns whether the thread has ended. */
  static boolean join(Thread thread, Duration timeout) {
    long deadline = System.nanoTime() + timeout.toNanos();
    boolean interrupted = false;
    for (long left = timeout.toNanos(); left > 0 && thread.isAlive(); ) {
      try {
        thread.join(left / 1_000_000 + 1);
      } catch (InterruptedException e) {
        interrupted = true;
      }
      left = deadline - System.nanoTime();
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return !thread.isAlive();
  }

  private Thread newThread(String threadName, Runnable job) {
    Thread thread = new Thread(() -> runMetered(job), threadName);
    thread.setDaemon(false); // Whichever thread starts the listener, it keeps the JVM running.

    return thread;
  }

  private void runMetered(Runnable job) {
    try {
      meters.put(Thread.currentThread(), new UsageMeter());
    } catch (RuntimeException | Error e) {
      meterFailures.warn(UNMETERED, e);
    }
    try {
      job.run();
    } finally {
      meters.remove(Thread.currentThread());
    }
  }
}
