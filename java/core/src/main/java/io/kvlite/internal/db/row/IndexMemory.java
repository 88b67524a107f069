package io.kvlite.internal.db.row;

/** The heap that a database allows its filters and indexes. Safe for any number of threads. */
public interface IndexMemory {
  /** Takes so many bytes, if they fit. Whoever is refused does without, and reads more slowly. */
  boolean tryReserve(long bytes);

  void release(long bytes);
}
