package io.kvlite.server.backend;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.db.DBException;
import io.kvlite.db.Stats;
import io.kvlite.server.resp.Reply;
import java.io.IOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Keeps a way out of a full disk. To delete a key takes space before it frees any: the delete is
 * logged, and the buffered writes must reach SQLite before their logs can go.
 *
 * <p>So once the disk is nearly full, a {@link ReserveFile} holds that much. When the space runs
 * out, the file is released, the buffer is flushed, and a smaller file is made. While there is no
 * room even for that, only the commands that delete are run. Safe for any number of threads.
 */
final class DiskReserve implements AutoCloseable {
  private static final Logger LOG = System.getLogger("io.kvlite.server");

  /** With more room than this there is no file, and writes pay nothing. */
  private static final long AMPLE = 1L << 30;

  private static final long LARGEST_FLOOR = 16 << 20;

  /** How many times their size in pages small entries rewrite, if their keys are scattered. */
  private static final int SCATTERING = 64;

  private static final int FLUSH_TRIES = 3;
  private static final long PERIOD = Duration.ofSeconds(1).toNanos();

  /** Each deleted key may put a page in the WAL, so on a full disk deletes are flushed often. */
  private static final long DELETES_PER_FLUSH = 16 << 10;

  private static final Set<String> ADDING_NOTHING =
      Set.of(
          ("del unlink getdel flushdb flushall expire pexpire expireat pexpireat hdel srem spop lpop"
                  + " rpop lmpop blpop brpop blmpop lrem ltrim zrem zremrangebyrank"
                  + " zremrangebyscore zremrangebylex zpopmin zpopmax zmpop bzpopmin bzpopmax"
                  + " bzmpop publish spublish")
              .split(" "));

  private static final Reply FULL =
      Reply.error(
          "ERR No space left on device: only reads and deletes are served until there is room;"
              + " nothing was changed");

  private final RedisStore store;
  private final ReserveFile file;

  /** What is kept for deletes, besides the room to flush. */
  private final long floor;

  /** How much may be written between two looks at the disk. */
  private final long step;

  private final Thread watcher = new Thread(this::watch, "kvlite-disk");
  private volatile boolean closed;
  private volatile boolean scarce;

  /** How large the file should be. */
  private volatile long wanted;

  /** Whether the file is smaller than it should be, for lack of room. */
  @GuardedBy("this")
  private boolean full;

  @GuardedBy("this")
  private boolean refusing;

  /** The weight of the writes since the last look at the disk. */
  @GuardedBy("this")
  private long written;

  @GuardedBy("this")
  private long nextTry = System.nanoTime();

  /** Starts a thread, since other programs can fill the disk too. */
  DiskReserve(RedisStore store, ReserveFile file) {
    this.store = store;
    this.file = file;
    floor = Math.min(LARGEST_FLOOR, file.diskSize() / 8);
    step = floor / 8;
    refill();
    watcher.start();
  }

  /** Whether writes have to go through {@link #guard}. */
  boolean isScarce() {
    return scarce;
  }

  /** Runs calls of which some may write, unless they would use the space that deletes need. */
  Reply guard(List<CommandCall> calls, Supplier<Reply> work) {
    List<CommandCall> writes = calls.stream().filter(CommandCall::writes).toList();
    if (writes.isEmpty()) {
      return work.get();
    }
    boolean adds =
        !writes.stream().allMatch(call -> ADDING_NOTHING.contains(call.request().name()));
    if (!admit(adds, writes.stream().mapToLong(call -> call.request().weight()).sum())) {
      return FULL;
    }
    long failures = store.diskFailures();
    Reply reply = work.get();
    if (!reply.isError() || store.diskFailures() == failures) {
      return reply;
    }
    return makeRoom(adds) ? work.get() : reply;
  }

  private synchronized boolean admit(boolean adds, long weight) {
    if (!full && written + weight > step) {
      refill();
    }
    boolean due =
        adds ? written > 0 || System.nanoTime() - nextTry >= 0 : written > DELETES_PER_FLUSH;
    if (full && (due || !refusing)) {
      makeRoom(adds);
    }
    if (full && adds) {
      return false;
    }
    if (full) {
      file.release();
      nextTry = System.nanoTime() + PERIOD;
    }
    written += weight;
    return true;
  }

  /** Spends the reserve on a flush, and returns whether a write may then be tried. */
  private synchronized boolean makeRoom(boolean adds) {
    file.release();
    for (int tries = 0; tries < FLUSH_TRIES && !flush(); tries++) {
      // The engine frees a deleted range in smaller steps after each failure.
    }
    refill();
    if (full && adds) {
      keepWhatIsLeft();
    }
    nextTry = System.nanoTime() + PERIOD;
    if (full && !refusing) {
      LOG.log(Level.WARNING, "the disk is full, so only reads and deletes are served");
    } else if (refusing && !full) {
      LOG.log(Level.INFO, "the disk has room again, so all writes are served");
    }
    refusing = full;
    return !full || !adds;
  }

  private boolean flush() {
    try {
      store.flush();
      return true;
    } catch (DBException e) {
      LOG.log(Level.DEBUG, "no room to flush: {0}", e.status());
      return false;
    }
  }

  /** Takes the last of the space, or another program might. */
  private void keepWhatIsLeft() {
    try {
      file.growTo(Math.min(wanted + step, file.room()));
    } catch (IOException e) {
      LOG.log(Level.DEBUG, "less was reserved than the disk seemed to have: {0}", e);
    }
  }

  /** Makes the file as large as it should be, if that leaves some room to write. */
  private synchronized void refill() {
    written = 0;
    long room = file.room();
    scarce = room < AMPLE && floor > 0;
    full = false;
    if (!scarce) {
      file.release();
      return;
    }
    try {
      Stats stats = store.stats();
      // Deletes leave the data file as large as it was, so its empty pages must count for
      // something.
      long forDeletes = floor - Math.min(stats.freeBytes(), floor / 2);
      wanted = forDeletes + spaceToFlush(stats.bufferedBytes() + step, stats);
      full = room < wanted + step;
      if (!full) {
        file.growTo(wanted);
      }
    } catch (IOException | DBException e) {
      LOG.log(Level.DEBUG, "no space could be reserved: {0}", e);
      full = file.room() - file.size() < step;
    }
  }

  /** Pages go to the WAL, and then to the data file, whose empty ones are used first. */
  private static long spaceToFlush(long buffered, Stats stats) {
    long used = stats.dataBytes() - stats.freeBytes();
    long wal = Math.min(used + buffered, Math.min(SCATTERING * buffered, AMPLE / 2));
    return Math.max(0, wal - stats.walBytes()) + Math.max(0, buffered - stats.freeBytes());
  }

  private void watch() {
    while (!closed) {
      LockSupport.parkNanos(PERIOD);
      try {
        look();
      } catch (OutOfMemoryError e) {
        // It looks again in a moment.
      }
    }
  }

  /** It never flushes: once the disk is full, the next write decides what to do. */
  private synchronized void look() {
    if (!closed && !full) {
      refill();
    }
    if (!closed && full && System.nanoTime() - nextTry >= 0) {
      keepWhatIsLeft();
    }
  }

  /**
   * Closes the store with the reserve's help, and leaves some for the next start. Harmless twice.
   */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      file.release();
    }
    LockSupport.unpark(watcher);
    Threads.join(watcher);
    try {
      store.close();
    } finally {
      if (scarce) {
        keepWhatIsLeft();
      }
    }
  }
}
