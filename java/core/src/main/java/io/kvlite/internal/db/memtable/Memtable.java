package io.kvlite.internal.db.memtable;

import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.KeyHash;
import io.kvlite.internal.db.row.Row;
import io.kvlite.internal.db.row.RowIterator;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.security.SecureRandom;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Recent edits in memory, by key. One thread adds while any number read, without locks.
 *
 * <p>Edits are numbered as they come and never change. A reader passes the {@link #count} that it
 * saw and ignores later ones, which makes a batch atomic and a snapshot free. A key goes by the
 * number of its first edit, which leads to its newest, and each edit to the one before.
 *
 * <p>A put only hashes. Order is the business of {@link SortedKeys}, when a scan or a flush asks.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // There is one writer.
public final class Memtable {
  /** The most that the index and a sort of it take for one edit. */
  static final int BYTES_PER_EDIT = 64;

  /** Small enough that G1 never treats a chunk as humongous. */
  private static final int CHUNK = 256 * 1024;

  // The four ints that each edit has in the index.
  private static final int CHUNK_NUMBER = 0;
  private static final int OFFSET = 1;
  private static final int PREVIOUS = 2;
  private static final int NEWEST = 3;

  /** In a key's later edits, the place of {@link #NEWEST} holds a shortcut to an earlier edit. */
  private static final int SKIP = NEWEST;

  private static final int NONE = -1;
  private static final long SEED = new SecureRandom().nextLong();
  private static final VarHandle INTS = MethodHandles.arrayElementVarHandle(int[].class);
  private static final VarHandle LONGS = MethodHandles.arrayElementVarHandle(long[].class);

  // These arrays grow by copying. An edit is in them before any slot, link or count leads to it.
  private volatile byte[][] chunks = {new byte[0]};
  private volatile int[] index = new int[4 * 8];

  /** Open addressing: a key's hash in the high half, and its number plus one in the low. */
  private volatile long[] slots = new long[16];

  private volatile int count;
  private volatile long bytes;
  private volatile boolean ascending = true;

  /** Edits are numbered across a database's memtables too, and this is the first one's number. */
  public final long firstSequence;

  final SortedKeys sorted = new SortedKeys(this);
  private int lastChunk;
  private int lastChunkUsed;
  private int keys;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the loads.
  private int prefetched;

  public Memtable() {
    this(0);
  }

  public Memtable(long firstSequence) {
    this.firstSequence = firstSequence;
  }

  public long endSequence() {
    return firstSequence + count;
  }

  /** How much memory some edits take in a memtable. */
  public static long cost(Edits edits) {
    return edits.size() + (long) edits.count() * BYTES_PER_EDIT;
  }

  public int count() {
    return count;
  }

  public long bytes() {
    return bytes;
  }

  /** Whether each edit so far has had a larger key than the one before, as in a bulk load. */
  public boolean isAscending() {
    return ascending;
  }

  /** Does all the allocation that {@link #add} needs, so that an add cannot fail halfway. */
  public void reserve(Edits edits) {
    int needed = count + edits.count();
    if (needed > index.length / 4) {
      index = Arrays.copyOf(index, 4 * Math.max(needed, count + count / 2));
    }
    while (keys + edits.count() > slots.length / 4 * 3) {
      slots = doubled(slots);
    }
    if (edits.size() > chunks[lastChunk].length - lastChunkUsed) {
      // Room for a whole number of such writes, so that little is left over.
      int room = (int) Math.min(CHUNK, Math.max(256, bytes));
      byte[] chunk = new byte[Math.max(1, room / edits.size()) * edits.size()];
      byte[][] all =
          lastChunk + 1 < chunks.length ? chunks : Arrays.copyOf(chunks, 2 * lastChunk + 2);
      all[lastChunk + 1] = chunk;
      chunks = all;
      bytes += all[lastChunk++].length - lastChunkUsed;
      lastChunkUsed = 0;
    }
  }

  public void reserveAndAdd(Edits edits) {
    reserve(edits);
    add(edits);
  }

  /** Makes edits visible, all at once. {@link #reserve} must have come just before. */
  public void add(Edits edits) {
    byte[] chunk = chunks[lastChunk];
    System.arraycopy(edits.array(), 0, chunk, lastChunkUsed, edits.size());
    int[] index = this.index;
    long[] slots = this.slots;
    int edit = count;
    int end = lastChunkUsed + edits.size();
    for (int at = lastChunkUsed; at < end; at = Edit.end(chunk, at), edit++) {
      if (ascending
          && edit > 0
          && Edit.compareKeys(array(edit - 1), offset(edit - 1), chunk, at) >= 0) {
        ascending = false;
      }
      int keyEnd = Edit.keyEnd(chunk, at);
      int hash = hash(chunk, at + Edit.HEADER, keyEnd);
      int key = find(slots, hash, chunk, at + Edit.HEADER, keyEnd);
      index[4 * edit + CHUNK_NUMBER] = lastChunk;
      index[4 * edit + OFFSET] = at;
      index[4 * edit + PREVIOUS] = key < 0 ? NONE : index[4 * key + NEWEST];
      if (key < 0) {
        index[4 * edit + NEWEST] = edit;
        LONGS.setRelease(slots, ~key, (long) hash << 32 | (edit + 1));
        keys++;
      } else {
        index[4 * edit + SKIP] = skip(index, edit);
        INTS.setRelease(index, 4 * key + NEWEST, edit);
      }
    }
    lastChunkUsed = end;
    bytes += cost(edits);
    count = edit;
  }

  /**
   * The nearest earlier edit of the same key that has a higher rank. Ranks rise and fall as the
   * marks on a ruler do, so an old snapshot gets past a million overwrites in a few hundred steps.
   */
  private static int skip(int[] index, int edit) {
    int rank = rank(index, edit);
    int target = index[4 * edit + PREVIOUS];
    while (rank(index, target) <= rank) {
      target = index[4 * target + SKIP];
    }
    return target;
  }

  /**
   * The highest bit in which an edit's number differs from its predecessor's. A first edit tops
   * all.
   */
  private static int rank(int[] index, int edit) {
    return -Integer.numberOfLeadingZeros(edit ^ index[4 * edit + PREVIOUS]);
  }

  /** The row of a key after the first {@code visible} edits; null if none of them has that key. */
  public @Nullable Row get(byte[] key, int visible, byte @Nullable [] into) {
    if (visible == 0) {
      return null;
    }
    int number = find(slots, hash(key, 0, key.length), key, 0, key.length);
    if (number < 0 || number >= visible) {
      return null;
    }
    int edit = newest(number, visible);
    return Row.copy(array(edit), offset(edit), into);
  }

  /** From the least key to the greatest. There must be one. */
  public Bounds keyRange() {
    int[] all = sorted.all(count);
    int last = all[all.length - 1];
    return new Bounds(
        Edit.key(array(all[0]), offset(all[0])), true, Edit.key(array(last), offset(last)), true);
  }

  /** How many different keys there are. It sorts them. */
  public int keyCount() {
    return sorted.all(count).length;
  }

  /** The last edit of every key, in order. */
  public RowIterator allRows() {
    return sorted.allRows(count);
  }

  /** Whether an edit is the first of its key, so that its number is the key's. */
  boolean isKey(int edit) {
    return index[4 * edit + PREVIOUS] == NONE;
  }

  /** The last of a key's edits among the first {@code visible}, which must hold the key. */
  int newest(int key, int visible) {
    int[] index = this.index;
    int edit = (int) INTS.getAcquire(index, 4 * key + NEWEST);
    while (edit >= visible) {
      int skip = index[4 * edit + SKIP];
      edit = skip >= visible ? skip : index[4 * edit + PREVIOUS];
    }
    return edit;
  }

  /**
   * Loads the first edits of some keys into the CPU's cache. These short loops wait for many cache
   * misses at once, where the code that then reads the edits would wait for each in turn.
   */
  void prefetch(int[] keys, int from, int to) {
    int[] index = this.index;
    byte[][] chunks = this.chunks;
    int sum = 0;
    for (int i = from; i < to; i++) {
      sum += index[4 * keys[i] + OFFSET];
    }
    for (int i = from; i < to; i++) {
      byte[] chunk = chunks[index[4 * keys[i] + CHUNK_NUMBER]];
      int at = index[4 * keys[i] + OFFSET];
      sum +=
          chunk[at]
              + chunk[Math.min(at + 64, chunk.length - 1)]
              + chunk[Math.min(at + 128, chunk.length - 1)];
    }
    prefetched = sum;
  }

  public byte[] array(int edit) {
    int chunk = index[4 * edit + CHUNK_NUMBER];
    return chunks[chunk];
  }

  public int offset(int edit) {
    return index[4 * edit + OFFSET];
  }

  /** The number of a key, or the complement of the free slot where it would go. */
  private int find(long[] slots, int hash, byte[] key, int from, int to) {
    int mask = slots.length - 1;
    for (int i = hash & mask; ; i = (i + 1) & mask) {
      long slot = (long) LONGS.getAcquire(slots, i);
      if (slot == 0) {
        return ~i;
      }
      if ((int) (slot >>> 32) == hash) {
        int number = (int) slot - 1;
        byte[] array = array(number);
        int at = offset(number);
        if (Arrays.equals(array, at + Edit.HEADER, Edit.keyEnd(array, at), key, from, to)) {
          return number;
        }
      }
    }
  }

  private static long[] doubled(long[] slots) {
    long[] larger = new long[2 * slots.length];
    int mask = larger.length - 1;
    for (long slot : slots) {
      if (slot != 0) {
        int i = (int) (slot >>> 32) & mask;
        while (larger[i] != 0) {
          i = (i + 1) & mask;
        }
        larger[i] = slot;
      }
    }
    return larger;
  }

  /** Seeded, since keys may come from whoever would like them all to collide. */
  private static int hash(byte[] key, int from, int to) {
    return (int) KeyHash.of(SEED, key, from, to);
  }
}
