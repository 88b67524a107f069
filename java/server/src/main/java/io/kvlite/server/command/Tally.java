package io.kvlite.server.command;

/** Counts what a visitor meets, up to a limit. */
final class Tally {
  private final long limit;
  private long count;

  /** A limit of 0 is none. */
  Tally(long limit) {
    this.limit = limit;
  }

  /** Counts one more, and returns whether that leaves it short of the limit. */
  boolean add() {
    return ++count != limit;
  }

  long count() {
    return count;
  }
}
