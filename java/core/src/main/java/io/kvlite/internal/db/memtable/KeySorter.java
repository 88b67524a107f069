package io.kvlite.internal.db.memtable;

import io.kvlite.internal.db.row.Edit;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Sorts a memtable's keys a few bytes at a time. Each key becomes a {@code long} of its next bytes
 * and its number, so the work is done by the JDK's primitive sort, with no pointer to chase per
 * comparison. Keys that tie go round again on their following bytes.
 */
final class KeySorter {
  private static final int SIZE_BITS = 3;
  private static final int FITS_THE_CACHE = 1000;

  /** Keys that agree in their first {@code depth} bytes. */
  private record Tie(int from, int to, int depth) {}

  private final Memtable memtable;
  private final int[] keys;
  private final long[] items;
  private final Deque<Tie> ties = new ArrayDeque<>();
  private final int numberBits;
  private final int digitBytes;

  private KeySorter(Memtable memtable, int[] keys, int edits) {
    this.memtable = memtable;
    this.keys = keys;
    items = new long[keys.length];
    numberBits = Integer.SIZE - Integer.numberOfLeadingZeros(edits);
    digitBytes = (Long.SIZE - 1 - SIZE_BITS - numberBits) / Byte.SIZE;
  }

  /** The keys whose first edit is numbered from {@code from} up to {@code to}, in order. */
  static int[] sort(Memtable memtable, int from, int to) {
    int[] keys = new int[to - from];
    int count = 0;
    for (int edit = from; edit < to; edit++) {
      if (memtable.isKey(edit)) {
        keys[count++] = edit;
      }
    }
    keys = Arrays.copyOf(keys, count);
    if (count > 1 && !memtable.isAscending()) {
      KeySorter sorter = new KeySorter(memtable, keys, to);
      for (Tie tie = new Tie(0, count, 0); tie != null; tie = sorter.ties.poll()) {
        sorter.refine(tie);
      }
    }
    return keys;
  }

  private void refine(Tie tie) {
    if (tie.to - tie.from <= FITS_THE_CACHE) {
      memtable.prefetch(keys, tie.from, tie.to);
    }
    int depth = commonPrefix(tie);
    for (int i = tie.from; i < tie.to; i++) {
      items[i] = digit(keys[i], depth) << numberBits | keys[i];
    }
    Arrays.sort(items, tie.from, tie.to);
    int start = tie.from;
    for (int i = tie.from; i < tie.to; i++) {
      keys[i] = (int) (items[i] & ((1L << numberBits) - 1));
      if (i + 1 == tie.to || items[i + 1] >>> numberBits != items[i] >>> numberBits) {
        if (i > start) {
          ties.push(new Tie(start, i + 1, depth + digitBytes));
        }
        start = i + 1;
      }
    }
  }

  /** The bytes at a depth, padded with zeroes, then how many there were: shorter sorts first. */
  private long digit(int key, int depth) {
    byte[] array = memtable.array(key);
    int at = memtable.offset(key);
    int size = Math.min(digitBytes, Edit.keySize(array, at) - depth);
    long bytes = 0;
    for (int i = 0; i < digitBytes; i++) {
      bytes = bytes << 8 | (i < size ? array[at + Edit.HEADER + depth + i] & 0xff : 0);
    }
    return bytes << SIZE_BITS | size;
  }

  private int commonPrefix(Tie tie) {
    byte[] first = memtable.array(keys[tie.from]);
    int firstAt = memtable.offset(keys[tie.from]);
    int start = firstAt + Edit.HEADER + tie.depth;
    int common = Edit.keyEnd(first, firstAt) - start;
    for (int i = tie.from + 1; i < tie.to && common > 0; i++) {
      byte[] array = memtable.array(keys[i]);
      int at = memtable.offset(keys[i]);
      int from = at + Edit.HEADER + tie.depth;
      int same = Arrays.mismatch(first, start, start + common, array, from, Edit.keyEnd(array, at));
      common = same < 0 ? common : same;
    }
    return tie.depth + common;
  }
}
