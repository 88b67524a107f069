package io.kvlite.server.collection;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Byte strings in one array, each after its length in base 128. Immutable: a change gives a new
 * list, whose array can be stored as it is.
 */
final class PackedList {
  private final byte[] bytes;

  /** The number of items, and then where each ends. It is worked out when first needed. */
  private int @Nullable [] index;

  PackedList(byte[] bytes) {
    this.bytes = bytes;
  }

  static PackedList of(byte[]... items) {
    return new PackedList(Packing.EMPTY).splice(0, 0, items);
  }

  byte[] bytes() {
    return bytes;
  }

  int size() {
    return index()[0];
  }

  byte[] get(int item) {
    return get(item, 0);
  }

  /** An item without its first bytes. */
  byte[] get(int item, int skipped) {
    return Arrays.copyOfRange(bytes, start(item) + skipped, boundary(item + 1));
  }

  long getLong(int item, int offset) {
    return Packing.getLong(bytes, start(item) + offset);
  }

  /** Compares an item, without its first bytes, to some others. */
  int compare(int item, int skipped, byte[] other) {
    return Arrays.compareUnsigned(
        bytes, start(item) + skipped, boundary(item + 1), other, 0, other.length);
  }

  /** With another number at the start of an item. */
  PackedList withLong(int item, long number) {
    PackedList changed = new PackedList(bytes.clone());
    Packing.setLong(changed.bytes, start(item), number);
    changed.index = index;
    return changed;
  }

  /** With some items in place of the {@code removed} that begin at an index. */
  PackedList splice(int at, int removed, byte[]... items) {
    int head = boundary(at);
    int tail = boundary(at + removed);
    int length = head + bytes.length - tail;
    for (byte[] item : items) {
      length += (38 - Integer.numberOfLeadingZeros(item.length | 1)) / 7 + item.length;
    }
    byte[] changed = Arrays.copyOf(bytes, length);
    int to = head;
    for (byte[] item : items) {
      int rest = item.length;
      for (; rest > 0x7F; rest >>>= 7) {
        changed[to++] = (byte) (rest | 0x80);
      }
      changed[to++] = (byte) rest;
      System.arraycopy(item, 0, changed, to, item.length);
      to += item.length;
    }
    System.arraycopy(bytes, tail, changed, to, bytes.length - tail);
    return new PackedList(changed);
  }

  PackedList slice(int from, int to) {
    return new PackedList(Arrays.copyOfRange(bytes, boundary(from), boundary(to)));
  }

  PackedList followedBy(PackedList other) {
    byte[] both = Arrays.copyOf(bytes, bytes.length + other.bytes.length);
    System.arraycopy(other.bytes, 0, both, bytes.length, other.bytes.length);
    return new PackedList(both);
  }

  /** Where an item's length begins. */
  private int boundary(int item) {
    return item == 0 ? 0 : index()[item];
  }

  private int start(int item) {
    int at = boundary(item);
    while (bytes[at] < 0) {
      at++;
    }
    return at + 1;
  }

  private int[] index() {
    int[] known = index;
    if (known == null) {
      known = parse();
      index = known;
    }
    return known;
  }

  private int[] parse() {
    int[] ends = new int[Math.min(48, bytes.length / 16 + 3)];
    int count = 0;
    for (int at = 0; at < bytes.length; ) {
      long length = 0;
      byte digit = -1;
      for (int shift = 0; digit < 0 && at < bytes.length && shift < 32; shift += 7) {
        digit = bytes[at++];
        length |= (digit & 0x7FL) << shift;
      }
      if (digit < 0 || length > bytes.length - at) {
        throw Packing.damaged("an element is cut short");
      }
      at += (int) length;
      if (++count == ends.length) {
        ends = Arrays.copyOf(ends, 2 * count);
      }
      ends[count] = at;
    }
    ends[0] = count;
    return ends;
  }
}
