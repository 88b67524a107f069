package io.kvlite.db;

import java.time.Duration;

/**
 * A database's sizes, and its counts since it was opened. The parts are read one after another, not
 * at one instant. Immutable.
 *
 * @param dataBytes the size of the SQLite database, once its write-ahead log is checkpointed
 * @param freeBytes the part of that in empty pages, which later writes use and {@link DB#compact}
 *     gives back
 * @param walBytes the size of SQLite's write-ahead log
 * @param bufferedBytes the heap taken by writes that are only in memory and in the log
 * @param gets keys looked up
 * @param puts keys set
 * @param deletes keys deleted
 * @param scans scans, cursors and counts begun
 * @param merges flushes of the write buffer, into SQLite or a run
 * @param reclaimed expired keys whose space was freed
 * @param openCursors cursors and scans not yet closed, besides those of snapshots
 * @param openSnapshots snapshots not yet closed
 * @param oldestReader how long the oldest of those cursors, scans and snapshots has been open
 */
public record Stats(
    long dataBytes,
    long freeBytes,
    long walBytes,
    long bufferedBytes,
    long gets,
    long puts,
    long deletes,
    long scans,
    long merges,
    long reclaimed,
    int openCursors,
    int openSnapshots,
    Duration oldestReader) {}
