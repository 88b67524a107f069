package io.kvlite.server.backend;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.security.SecureRandom;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The key at which each SCAN cursor stands, since a key does not fit in the number that clients
 * expect. The oldest are forgotten. Safe for any number of threads.
 */
public final class ScanCursors {
  private static final int ENTRY_OVERHEAD = 96;

  @GuardedBy("this")
  private final Shelf waiting = new Shelf(8 << 20);

  /** Kept for retries, and apart, so that a long scan does not push out the cursors of others. */
  @GuardedBy("this")
  private final Shelf used = new Shelf(1 << 20);

  /**
   * Starts at random, so that a cursor from before a restart is unknown and not mistaken for a new
   * one. It stays below 2^53, for clients that read it into a double.
   */
  @GuardedBy("this")
  private long last = new SecureRandom().nextLong(1L << 52);

  /** A new cursor, never 0, that stands at a key. */
  public synchronized long at(byte[] key) {
    waiting.add(++last, key);
    return last;
  }

  /** Where a cursor stands, or null if it is unknown. */
  public synchronized byte @Nullable [] position(long cursor) {
    byte[] key = waiting.remove(cursor);
    if (key == null) {
      return used.keys.get(cursor);
    }
    used.add(cursor, key);
    return key;
  }

  private static final class Shelf {
    final Map<Long, byte[]> keys = new LinkedHashMap<>();
    private int room;

    Shelf(int bytes) {
      room = bytes;
    }

    void add(long cursor, byte[] key) {
      keys.put(cursor, key);
      room -= key.length + ENTRY_OVERHEAD;
      for (Iterator<byte[]> oldest = keys.values().iterator(); room < 0; oldest.remove()) {
        room += oldest.next().length + ENTRY_OVERHEAD;
      }
    }

    byte @Nullable [] remove(long cursor) {
      byte[] key = keys.remove(cursor);
      room += key == null ? 0 : key.length + ENTRY_OVERHEAD;
      return key;
    }
  }
}
