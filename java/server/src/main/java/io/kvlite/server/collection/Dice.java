package io.kvlite.server.collection;

/**
 * Random numbers that depend on the seed alone, on any JVM, so that replicas make the same picks.
 * The algorithm is SplitMix64. For one thread.
 */
public final class Dice {
  private long state;

  public Dice(long seed) {
    state = seed;
  }

  public long next() {
    state += 0x9E3779B97F4A7C15L;
    long mixed = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }

  /** A number from 0 up to, but not including, a positive bound. */
  public long below(long bound) {
    return Long.remainderUnsigned(next(), bound);
  }
}
