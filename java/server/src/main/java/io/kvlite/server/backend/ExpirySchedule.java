package io.kvlite.server.backend;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Options;
import io.kvlite.db.Scan;
import io.kvlite.db.WriteBatch;
import io.kvlite.server.collection.Digests;
import io.kvlite.server.collection.Packing;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Keys in the order of their expiries. What does not fit in its share of the heap goes to a
 * temporary database. For one thread at a time.
 */
final class ExpirySchedule implements AutoCloseable {
  private static final int ENTRY_OVERHEAD = 96;
  private static final int LONGEST_NAME = 256;
  private static final int RECALLED_AT_ONCE = 256;
  private static final int SCRATCH_BUFFER = 4 << 20;

  /**
   * A key that is to expire.
   *
   * @param group the caller's number for it, which orders keys with the same time
   */
  @SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
  record DueKey(long time, long group, byte[] key) {
    /** What it is sorted by. With a name of the greatest length, that could not be a key. */
    byte[] position() {
      if (key.length <= LONGEST_NAME) {
        return Packing.pack(key, time, group);
      }
      byte[] digest = Digests.sha256(0, key);
      byte[] name = Arrays.copyOf(key, LONGEST_NAME + digest.length);
      System.arraycopy(digest, 0, name, LONGEST_NAME, digest.length);
      return Packing.pack(name, time, group);
    }
  }

  private final NavigableMap<byte[], byte[]> onHeap = new TreeMap<>(Arrays::compareUnsigned);
  private long room;
  private @Nullable DB<byte[], byte[]> scratch;

  /** No position in the temporary database is lower. Null if it is empty. */
  private byte @Nullable [] floor;

  ExpirySchedule(long heapBytes) {
    room = heapBytes;
  }

  void add(DueKey due) {
    byte[] position = due.position();
    if (room > 0) {
      hold(position, due.key);
      return;
    }
    if (scratch == null) {
      Options options = Options.defaults().writeBufferSize(SCRATCH_BUFFER);
      scratch = DB.open(options, DB.TEMPORARY, Codec.BYTES, Codec.BYTES);
    }
    scratch.put(position, due.key);
    floor = floor == null || Arrays.compareUnsigned(position, floor) < 0 ? position : floor;
  }

  void remove(DueKey due) {
    byte[] position = due.position();
    if (onHeap.remove(position) != null) {
      room += weight(position, due.key);
    } else if (scratch != null) {
      scratch.del(position);
    }
  }

  /** No key is due before this time. */
  long earliest() {
    return Math.min(timeOf(floor), timeOf(onHeap.isEmpty() ? null : onHeap.firstKey()));
  }

  /** Takes the first key, if it is due. */
  @Nullable DueKey poll(long now) {
    if (scratch != null
        && timeOf(floor) <= now
        && (onHeap.isEmpty() || Arrays.compareUnsigned(floor, onHeap.firstKey()) < 0)) {
      recall(scratch, now);
    }
    if (onHeap.isEmpty() || timeOf(onHeap.firstKey()) > now) {
      return null;
    }
    Map.Entry<byte[], byte[]> first = onHeap.pollFirstEntry();
    byte[] position = first.getKey();
    room += weight(position, first.getValue());
    return new DueKey(timeOf(position), Packing.getLong(position, Long.BYTES), first.getValue());
  }

  /** Moves the first few keys that are due to the heap. */
  private void recall(DB<byte[], byte[]> from, long now) {
    WriteBatch<byte[], byte[]> moved = new WriteBatch<>();
    floor = null;
    try (Scan<byte[], byte[]> rows = from.scan()) {
      for (Map.Entry<byte[], byte[]> row : rows) {
        if (moved.size() == RECALLED_AT_ONCE || timeOf(row.getKey()) > now) {
          floor = row.getKey();
          break;
        }
        hold(row.getKey(), row.getValue());
        moved.del(row.getKey());
      }
    }
    from.write(moved);
  }

  private void hold(byte[] position, byte[] key) {
    onHeap.put(position, key);
    room -= weight(position, key);
  }

  private static long weight(byte[] position, byte[] key) {
    return (long) position.length + key.length + ENTRY_OVERHEAD;
  }

  private static long timeOf(byte @Nullable [] position) {
    return position == null ? Long.MAX_VALUE : Packing.getLong(position, 0);
  }

  @Override
  public void close() {
    if (scratch != null) {
      scratch.closeQuickly();
    }
  }
}
