package io.kvlite.faults;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Options;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Records what threads see of a few keys while flushes and folds run, and searches for an order of
 * their calls, one at a time and true to when each ran, that explains it.
 */
final class Histories {
  private static final int KEYS = 3;
  private static final int THREADS = 4;
  private static final int CALLS = 40;

  /** What a call does to the values of all the keys; null if it could not have seen what it did. */
  private record Call(long began, long ended, UnaryOperator<List<Long>> step) {}

  private record Position(List<Integer> next, List<Long> values) {}

  private Histories() {}

  /** Takes a directory and a number of histories. */
  public static void main(String[] arguments) throws Exception {
    int histories = Integer.parseInt(arguments[1]);
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      for (long buffer : new long[] {2 << 10, 1 << 20, 0}) {
        Options options = Options.defaults().writeBufferSize(buffer);
        try (DB<Integer, Long> db =
            DB.open(options, Path.of(arguments[0]), Codec.INT, Codec.LONG)) {
          for (int i = 0; i < histories / 3; i++) {
            IntStream.range(0, KEYS).forEach(key -> db.put(key, 0L));
            if (!isLinearizable(record(db, pool, i + (int) Script.SEED))) {
              throw new AssertionError(
                  "history " + i + " is not linearizable, with a buffer of " + buffer);
            }
          }
        }
      }
    } finally {
      pool.shutdown();
    }
    System.out.println(histories + " linearizable histories");
  }

  private static List<List<Call>> record(DB<Integer, Long> db, ExecutorService pool, int seed)
      throws InterruptedException, ExecutionException {
    CyclicBarrier start = new CyclicBarrier(THREADS);
    AtomicLong ticks = new AtomicLong();
    List<Future<List<Call>>> threads = new ArrayList<>();
    for (int thread = 0; thread < THREADS; thread++) {
      SplittableRandom random = new SplittableRandom((long) seed * THREADS + thread);
      threads.add(
          pool.submit(
              () -> {
                List<Call> calls = new ArrayList<>();
                start.await();
                for (int i = 0; i < CALLS; i++) {
                  long began = ticks.incrementAndGet();
                  UnaryOperator<List<Long>> step = call(db, random);
                  calls.add(new Call(began, ticks.incrementAndGet(), step));
                }
                return calls;
              }));
    }
    List<List<Call>> history = new ArrayList<>();
    for (Future<List<Call>> thread : threads) {
      history.add(thread.get());
    }
    return history;
  }

  private static UnaryOperator<List<Long>> call(DB<Integer, Long> db, SplittableRandom random) {
    int key = random.nextInt(KEYS);
    int other = (key + 1) % KEYS;
    long value = random.nextInt(5);
    switch (random.nextInt(6)) {
      case 0 -> {
        db.put(key, value);
        return values -> with(values, key, value);
      }
      case 1 -> {
        boolean set = db.compareAndSet(key, value, value + 1);
        return values ->
            set != (values.get(key) == value) ? null : set ? with(values, key, value + 1) : values;
      }
      case 2 -> {
        long seen =
            db.transaction(
                tx -> {
                  long moved = tx.get(key).orElseThrow();
                  tx.put(other, moved);
                  tx.put(key, value);
                  return moved;
                });
        return values ->
            values.get(key) == seen ? with(with(values, other, seen), key, value) : null;
      }
      case 3 -> {
        List<Long> seen = db.scan().stream().map(Map.Entry::getValue).toList();
        return values -> values.equals(seen) ? values : null;
      }
      default -> {
        long seen = db.get(key).orElseThrow();
        return values -> values.get(key) == seen ? values : null;
      }
    }
  }

  private static <T> List<T> with(List<T> list, int index, T element) {
    List<T> changed = new ArrayList<>(list);
    changed.set(index, element);
    return changed;
  }

  private static boolean isLinearizable(List<List<Call>> history) {
    Set<Position> seen = new HashSet<>();
    Deque<Position> open = new ArrayDeque<>();
    open.push(new Position(Collections.nCopies(THREADS, 0), Collections.nCopies(KEYS, 0L)));
    while (!open.isEmpty()) {
      Position at = open.pop();
      int[] waiting = IntStream.range(0, THREADS).filter(t -> at.next.get(t) < CALLS).toArray();
      if (waiting.length == 0) {
        return true;
      }
      IntFunction<Call> next = thread -> history.get(thread).get(at.next.get(thread));
      // A call can go next only if no other had ended before it began.
      long firstEnd =
          Arrays.stream(waiting).mapToLong(t -> next.apply(t).ended).min().orElseThrow();
      for (int thread : waiting) {
        Call call = next.apply(thread);
        List<Long> values = call.began < firstEnd ? call.step.apply(at.values) : null;
        Position after = new Position(with(at.next, thread, at.next.get(thread) + 1), values);
        if (values != null && seen.add(after)) {
          open.push(after);
        }
      }
    }
    return false;
  }
}
