package io.kvlite.internal.net;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** A listener's threads: starts, measures, interrupts and joins them. */
final class ThreadRegistry {
  private final String name;
  private final AtomicInteger lastWorker = new AtomicInteger();
  private final Set<Thread> workers = ConcurrentHashMap.newKeySet();
  private final Map<Thread, UsageMeter> meters = new ConcurrentHashMap<>();

  ThreadRegistry(int port) {
    name = "kvlite-" + port;
  }

  Thread startListener(Runnable job) {
    return start(name + "-listener", job);
  }

  void startWorker(Runnable job) {
    workers.removeIf(worker -> !worker.isAlive());
    workers.add(start(name + "-worker-" + lastWorker.incrementAndGet(), job));
  }

  boolean includes(Thread thread) {
    return meters.containsKey(thread);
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

  private Thread start(String threadName, Runnable job) {
    Thread thread = new Thread(() -> runMetered(job), threadName);
    thread.setDaemon(false); // Whichever thread starts the listener, it keeps the JVM running.
    thread.start();
    return thread;
  }

  private void runMetered(Runnable job) {
    meters.put(Thread.currentThread(), new UsageMeter());
    try {
      job.run();
    } finally {
      meters.remove(Thread.currentThread());
    }
  }
}
