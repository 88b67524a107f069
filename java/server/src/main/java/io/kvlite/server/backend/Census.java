package io.kvlite.server.backend;

import static io.kvlite.server.backend.KeyRows.ABSENT;
import static io.kvlite.server.backend.Keyspace.DATABASES;
import static io.kvlite.server.backend.Keyspace.NEVER;

import io.kvlite.server.backend.ExpirySchedule.DueKey;
import io.kvlite.server.backend.KeyRows.KeyStamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * How many keys each database has, and which are to expire when.
 *
 * <p>None of it is stored, so no crash and no other program can make it wrong. It reads the keys
 * once, in order and a page at a time, and follows the writes to those that it has passed. That
 * makes a write look at what it replaces, so a census is kept only while someone uses it.
 *
 * <p>Call it in the writers' turn, unless a method says otherwise.
 */
final class Census implements AutoCloseable {
  static final int PAGE = 512;

  /** It is unused after so many rewrites, and one for every fourth key, without a question. */
  private static final int PATIENCE = 100_000;

  /**
   * A key's expiry before and after a write, or {@link KeyRows#ABSENT}.
   *
   * @param key null if the database was emptied
   */
  @SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
  record KeyChange(int database, byte @Nullable [] key, long before, long after) {
    static KeyChange flush(int database) {
      return new KeyChange(database, null, ABSENT, ABSENT);
    }
  }

  private final AtomicLongArray keys = new AtomicLongArray(DATABASES);
  private final AtomicLongArray expires = new AtomicLongArray(DATABASES);

  /** How often each database has been emptied, which outdates its keys in the schedule. */
  private final long[] flushes = new long[DATABASES];

  private final ExpirySchedule schedule;

  /** It has read the databases before this one, and this one through {@link #lastRead}. */
  private volatile int reading;

  private byte @Nullable [] lastRead;
  private volatile long nextDue = Long.MAX_VALUE;
  private long lastExpiry;
  private long validUntil = Long.MAX_VALUE;
  private volatile long writesUnasked;

  /** Whether it was taken unasked, and nobody has asked since. */
  volatile boolean unwanted;

  Census(long heapBytes) {
    schedule = new ExpirySchedule(heapBytes);
  }

  /** For any thread. */
  boolean isComplete() {
    return reading == DATABASES;
  }

  /** Reads the next page of keys. */
  void read(KeyRows rows) {
    for (int left = PAGE; left > 0 && !isComplete(); ) {
      NavigableMap<byte[], KeyStamp> page = rows.page(reading, lastRead, left);
      for (Map.Entry<byte[], KeyStamp> row : page.entrySet()) {
        KeyStamp stamp = row.getValue();
        count(reading, row.getKey(), stamp.expiry(), 1);
        validUntil = stamp.hides() ? Math.min(validUntil, stamp.expiry()) : validUntil;
      }
      left -= page.size();
      lastRead = left == 0 ? page.lastKey() : null;
      reading = left == 0 ? reading : reading + 1;
    }
    nextDue = schedule.earliest();
  }

  /** Follows a transaction that has committed. */
  void apply(List<KeyChange> changes) {
    for (KeyChange change : changes) {
      int database = change.database;
      if (change.key == null) {
        keys.set(database, 0);
        expires.set(database, 0);
        flushes[database]++;
      } else if (hasRead(database, change.key)) {
        count(database, change.key, change.before, -1);
        count(database, change.key, change.after, 1);
      }
    }
    nextDue = schedule.earliest();
  }

  private boolean hasRead(int database, byte[] key) {
    return database < reading
        || (database == reading && Arrays.compareUnsigned(key, lastRead) <= 0);
  }

  private void count(int database, byte[] key, long expiry, int change) {
    if (expiry == ABSENT) {
      return;
    }
    keys.addAndGet(database, change);
    if (expiry != NEVER) {
      expires.addAndGet(database, change);
      DueKey due = new DueKey(expiry, group(database), key);
      if (change > 0) {
        schedule.add(due);
      } else {
        schedule.remove(due);
      }
    }
  }

  /** The keys of one database between two flushes. */
  private long group(int database) {
    return (long) database << 56 | flushes[database];
  }

  /** No key expires before this time. For any thread. */
  long nextDue() {
    return nextDue;
  }

  /** Counts out some of the keys that have expired, the earliest first, and returns them. */
  List<KeyName> takeExpired(long now) {
    List<KeyName> expired = new ArrayList<>();
    for (int taken = 0; taken < PAGE; taken++) {
      DueKey due = schedule.poll(now);
      if (due == null) {
        break;
      }
      int database = (int) (due.group() >>> 56);
      if (due.group() == group(database)) {
        keys.decrementAndGet(database);
        expires.decrementAndGet(database);
        lastExpiry = Math.max(lastExpiry, due.time());
        expired.add(new KeyName(database, due.key()));
      }
    }
    nextDue = schedule.earliest();
    return expired;
  }

  /** False once keys have appeared without a write: hidden ones, or by the clock's going back. */
  boolean isValidAt(long now) {
    return now >= lastExpiry && now < validUntil;
  }

  /**
   * Notes a write, and returns whether following them has cost more than a new census would. A new
   * key is not held against it, since a census would have to read that too.
   */
  @SuppressWarnings("NonAtomicVolatileUpdate") // A question that is lost in a race costs a census.
  boolean isUnusedAfter(List<KeyChange> write) {
    if ((!write.isEmpty() && write.get(0).before == ABSENT)
        || ++writesUnasked < PATIENCE
        || !isComplete()) {
      return false;
    }
    long all = 0;
    for (int database = 0; database < DATABASES; database++) {
      all += keys.get(database);
    }
    return unwanted || writesUnasked > PATIENCE + all / 4;
  }

  /** The databases that have keys. For any thread, once it is complete. */
  List<KeyCount> counts() {
    writesUnasked = 0;
    unwanted = false;
    List<KeyCount> counts = new ArrayList<>();
    for (int database = 0; database < DATABASES; database++) {
      if (keys.get(database) > 0) {
        counts.add(new KeyCount(database, keys.get(database), expires.get(database)));
      }
    }
    return counts;
  }

  /** How many keys a database will have once a transaction's changes have committed. */
  long countAfter(int database, List<KeyChange> changes) {
    writesUnasked = 0;
    long count = keys.get(database);
    for (KeyChange change : changes) {
      if (change.database == database) {
        count = change.key == null ? 0 : count;
        count += (change.after == ABSENT ? 0 : 1) - (change.before == ABSENT ? 0 : 1);
      }
    }
    return count;
  }

  @Override
  public void close() {
    schedule.close();
  }
}
