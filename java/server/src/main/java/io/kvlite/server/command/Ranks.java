package io.kvlite.server.command;

/** The places from one up to another in a list or a sorted set. It is never backwards. */
record Ranks(long from, long before) {
  Ranks {
    before = Math.max(from, before);
  }

  /** Takes a first and a last index, which count from the end if they are negative. */
  static Ranks of(long first, long last, long size) {
    long from = first < 0 ? Math.max(0, size + first) : Math.min(first, size);
    return new Ranks(from, last < 0 ? size + last + 1 : Math.min(last, size - 1) + 1);
  }

  long count() {
    return before - from;
  }

  /** The same places, counted from the other end. */
  Ranks mirrored(long size) {
    return new Ranks(size - before, size - from);
  }

  /** Some of them, after skipping others at one end. A negative count is all the rest. */
  Ranks limit(long skipped, long count, boolean fromEnd) {
    long skip = skipped < 0 ? count() : Math.min(skipped, count());
    long take = count < 0 ? count() - skip : Math.min(count, count() - skip);
    return fromEnd
        ? new Ranks(before - skip - take, before - skip)
        : new Ranks(from + skip, from + skip + take);
  }
}
