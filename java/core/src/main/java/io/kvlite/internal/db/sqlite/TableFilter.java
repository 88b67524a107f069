package io.kvlite.internal.db.sqlite;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.internal.db.row.BloomFilter;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.IndexMemory;
import io.kvlite.internal.db.row.Row;
import io.kvlite.internal.db.row.RowIterator;
import io.kvlite.internal.db.stats.Statistics;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A Bloom filter of the table's keys, which spares a get of a missing key its walk of the tree. It
 * is not stored. It is built in the background once misses have cost as much as reading the table
 * would, and dropped when they become rare. Safe for any number of threads; one at a time may
 * {@link #tend}.
 */
public final class TableFilter implements AutoCloseable {
  private static final int ROWS_A_STEP = 1 << 16;
  private static final int SAMPLE_BYTES = 256 << 10;

  /** A miss that goes to the disk costs about as much as reading so many bytes in order. */
  private static final int BYTES_A_MISS = 32 << 10;

  private static final int FEWEST_MISSES = 4096;

  private final ReaderPool readers;
  private final IndexMemory memory;
  private final Statistics statistics;
  private final Runnable wake;
  private final LongAdder misses = new LongAdder();
  private final ReentrantLock adding = new ReentrantLock();

  /** It has every key of the table. */
  private volatile @Nullable BloomFilter complete;

  /** It gets every key that is written: the complete filter, or the one being built. */
  private volatile @Nullable BloomFilter current;

  @GuardedBy("adding")
  private long keys;

  private @Nullable RowIterator unread;
  private long lastGets;
  private long lastMisses;

  /** The misses that a filter would have spared, or the gets that it has not been worth. */
  private long evidence;

  /** What the last filter turned out to hold, if that was too much for it. */
  private long knownKeys;

  public TableFilter(ReaderPool readers, IndexMemory memory, Statistics statistics, Runnable wake) {
    this.readers = readers;
    this.memory = memory;
    this.statistics = statistics;
    this.wake = wake;
  }

  /** The table's row of a key, whether or not it is live. */
  public Row get(byte[] key, byte @Nullable [] into) {
    BloomFilter filter = complete;
    boolean absent = filter != null && !filter.mayContain(BloomFilter.hash(key));
    if (filter != null) {
      (absent ? statistics.filterHits : statistics.filterMisses).increment();
    }
    Row row = absent ? Row.ABSENT : readers.get(key, into);
    if (row.expiry() == Edit.DELETED) {
      misses.increment();
      if (filter == null && ThreadLocalRandom.current().nextInt(FEWEST_MISSES) == 0) {
        wake.run();
      }
    }
    return row;
  }

  /** The writer passes all its edits here before it commits them. */
  void add(Edits edits) {
    BloomFilter filter = current;
    if (filter == null) {
      return;
    }
    adding.lock();
    try {
      byte[] array = edits.array();
      for (int at = 0; at < edits.size(); at = Edit.end(array, at)) {
        keys += Edit.expiry(array, at) != Edit.DELETED && filter.add(array, at) ? 1 : 0;
      }
    } finally {
      adding.unlock();
    }
  }

  /**
   * Does a step of building the filter, or decides whether to have one.
   *
   * @param betweenCommits runs something while no commit is under way
   * @return whether more is to be done
   */
  public boolean tend(Consumer<Runnable> betweenCommits) {
    BloomFilter filter = current;
    RowIterator rows = unread;
    try {
      if (filter != null && rows != null) {
        return build(filter, rows);
      }
      long newGets = statistics.gets.sum() - lastGets;
      long newMisses = misses.sum() - lastMisses;
      lastGets += newGets;
      lastMisses += newMisses;
      if (filter == null) {
        evidence += 8 * newMisses >= newGets ? newMisses : 0;
        return evidence >= FEWEST_MISSES && begin(betweenCommits);
      }
      if (newGets > 0) {
        evidence = 32 * newMisses < newGets ? evidence + newGets : 0;
      }
      if (evidence > filter.capacity() || isOverfull(filter)) {
        close();
      }
      return false;
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  private boolean begin(Consumer<Runnable> betweenCommits) {
    long tableSize = readers.use(TableConnection::usedBytes);
    if (evidence < tableSize / BYTES_A_MISS) {
      return false;
    }
    evidence = 0;
    int size = BloomFilter.sizeFor(Math.max(estimateKeys(tableSize), knownKeys));
    if (!memory.tryReserve(size)) {
      return false;
    }
    try {
      BloomFilter filter = new BloomFilter(size);
      unread = new TableIterator(readers, Bounds.ALL, false, true);
      betweenCommits.accept(() -> current = filter);
    } finally {
      memory.release(current == null ? size : 0);
    }
    return true;
  }

  /** Pages are not full, so this errs high, which leaves room to grow. */
  private long estimateKeys(long tableSize) {
    RowIterator sample = new TableIterator(readers, Bounds.ALL, false, false);
    long rows = 0;
    long bytes = 0;
    for (; bytes < SAMPLE_BYTES && sample.next(); rows++) {
      bytes += sample.size();
    }
    return rows == 0 ? FEWEST_MISSES : tableSize / (bytes / rows);
  }

  private boolean build(BloomFilter filter, RowIterator rows) {
    Edits portion = new Edits();
    for (int i = 0; i < ROWS_A_STEP && unread != null; i++) {
      if (rows.next()) {
        portion.add(rows.array, rows.at);
      } else {
        unread = null;
      }
      if (unread == null || i + 1 == ROWS_A_STEP || portion.size() > SAMPLE_BYTES / 8) {
        add(portion);
        portion.clear();
      }
    }
    complete = unread == null ? filter : null;
    return unread != null;
  }

  private boolean isOverfull(BloomFilter filter) {
    adding.lock();
    try {
      boolean overfull = keys > filter.capacity() + filter.capacity() / 2;
      knownKeys = overfull ? 2 * keys : 0;
      return overfull;
    } finally {
      adding.unlock();
    }
  }

  /** Drops the filter, until misses call for another. It must not run beside {@link #tend}. */
  @Override
  public void close() {
    BloomFilter filter = current;
    complete = null;
    current = null;
    unread = null;
    evidence = 0;
    memory.release(filter == null ? 0 : filter.size());
    adding.lock();
    try {
      keys = 0;
    } finally {
      adding.unlock();
    }
  }
}
