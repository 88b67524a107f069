package io.kvlite.product;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * What clients saw of a counter that began at 0. Each value fixes a call's place in the order, so
 * linearizability needs no search. Safe for any number of threads.
 */
final class CounterHistory {
  /** The times are {@link System#nanoTime}'s. */
  private record Call(long began, long ended, long value, boolean increments) {}

  private final List<Call> answered = new ArrayList<>();
  private final List<Long> unknownBegan = new ArrayList<>();

  synchronized void read(long began, long ended, long value) {
    answered.add(new Call(began, ended, value, false));
  }

  synchronized void incremented(long began, long ended, long value) {
    answered.add(new Call(began, ended, value, true));
  }

  /** An increment that may have happened, at any time since, or never. */
  synchronized void unknown(long began) {
    unknownBegan.add(began);
  }

  synchronized int size() {
    return answered.size();
  }

  /** What rules out every order of the calls, if anything. */
  synchronized Optional<String> violation() {
    Collections.sort(unknownBegan);
    answered.sort(
        Comparator.comparingLong(Call::value)
            .thenComparing(call -> !call.increments)
            .thenComparingLong(Call::began));
    Iterator<Long> spare = unknownBegan.iterator();
    long value = 0;
    long latestBegan = Long.MIN_VALUE;
    for (Call call : answered) {
      if (call.increments && call.value <= value) {
        return Optional.of("an increment was lost: " + call);
      }
      for (long before = call.value - (call.increments ? 1 : 0); value < before; value++) {
        if (!spare.hasNext()) {
          return Optional.of("more increments were applied than sent: " + call);
        }
        latestBegan = Math.max(latestBegan, spare.next());
      }
      if (call.ended < latestBegan) {
        return Optional.of("it ended before a call that comes earlier began: " + call);
      }
      value = call.value;
      latestBegan = Math.max(latestBegan, call.began);
    }
    return Optional.empty();
  }
}
