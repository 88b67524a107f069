package io.kvlite.bench.db;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/** Repeats steps, each on a thread of its own, until their work or their time is over. */
public final class Driver {
  public static final Duration UNLIMITED = Duration.ofDays(1);

  // Reading the clock costs a tenth of a fast get. A prime does not beat with a store's periods.
  private static final int SAMPLE_EVERY = 17;

  /** The work of one thread. */
  public interface Step {
    /** Does a little, and returns how many operations that was: 0 when nothing is left. */
    int run() throws Exception;
  }

  /** What was done. {@code latency} is of sampled steps, in nanoseconds. */
  public record Outcome(long operations, long nanos, Histogram latency) {}

  private volatile long start;
  private volatile boolean stopped;

  private Driver() {}

  public static Outcome run(List<? extends Step> steps, Duration limit) throws Exception {
    return run(Collections.nCopies(steps.size(), () -> 0), steps, limit);
  }

  /** Repeats a step on this thread for so many operations, and returns the nanoseconds taken. */
  public static long time(Step step, long operations) throws Exception {
    long start = System.nanoTime();
    for (long left = operations; left > 0; ) {
      int done = step.run();
      left = done == 0 ? 0 : left - done;
    }
    return System.nanoTime() - start;
  }

  /** Each thread first runs its warm-up once, untimed: a store may keep state by thread. */
  static Outcome run(List<? extends Step> warmUps, List<? extends Step> steps, Duration limit)
      throws Exception {
    var driver = new Driver();
    var ready = new CyclicBarrier(steps.size() + 1, () -> driver.start = System.nanoTime());
    ExecutorService threads = Executors.newFixedThreadPool(steps.size());
    List<Future<Outcome>> results = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      Step warmUp = warmUps.get(i);
      Step step = steps.get(i);
      results.add(threads.submit(() -> driver.work(warmUp, ready, step)));
    }
    threads.shutdown();
    ready.await();
    driver.stopped = !threads.awaitTermination(limit.toNanos(), TimeUnit.NANOSECONDS);

    long operations = 0;
    long nanos = 0;
    var latency = new Histogram(2);
    for (Future<Outcome> result : results) {
      Outcome outcome = result.get();
      operations += outcome.operations();
      nanos = Math.max(nanos, outcome.nanos());
      latency.add(outcome.latency());
    }
    return new Outcome(operations, nanos, latency);
  }

  private Outcome work(Step warmUp, CyclicBarrier ready, Step step) throws Exception {
    try {
      warmUp.run();
    } finally {
      ready.await();
    }
    return repeat(step);
  }

  private Outcome repeat(Step step) throws Exception {
    var latency = new Histogram(2);
    long operations = 0;
    int untilSample = SAMPLE_EVERY;
    int done;
    do {
      boolean sampled = --untilSample == 0;
      long before = sampled ? System.nanoTime() : 0;
      done = step.run();
      if (sampled) {
        latency.recordValue(System.nanoTime() - before);
        untilSample = SAMPLE_EVERY;
      }
      operations += done;
    } while (done > 0 && !stopped);
    return new Outcome(operations, System.nanoTime() - start, latency);
  }
}
