package io.kvlite.internal.db.row;

import io.kvlite.internal.db.error.Failures;
import java.util.Arrays;

/** A growing sequence of packed {@linkplain Edit edits}. It serves one thread. */
public final class Edits {
  /** The most bytes that one atomic write can hold. */
  public static final int MAX_SIZE = 1 << 30;

  private static final byte[] NOTHING = {};

  private byte[] array = NOTHING;
  private int size;
  private int count;
  private int deletes;
  private long earliestExpiry = Edit.NEVER;

  public Edits() {}

  /** Copies packed edits from outside. If they are malformed, it adds none and returns false. */
  public boolean addPacked(byte[] packed, int from, int to) {
    long at = from;
    while (to - at >= Edit.HEADER) {
      int op = Edit.op(packed, (int) at);
      if (op < Edit.PUT || op > Edit.DELETE) {
        return false;
      }
      at =
          Integer.toUnsignedLong(Edit.valueSize(packed, (int) at))
              + Edit.keyEnd(packed, (int) at)
              + (op == Edit.PUT_EXPIRING ? 8 : 0);
    }
    for (int edit = from; at == to && edit < to; edit = Edit.end(packed, edit)) {
      add(packed, edit);
    }
    return at == to;
  }

  public Edits put(byte[] key, byte[] value, long expiry) {
    if (expiry == Edit.NEVER) {
      append(Edit.PUT, key, value, 0);
    } else {
      append(Edit.PUT_EXPIRING, key, value, 8);
      Edit.LONG.set(array, size - 8, expiry);
      earliestExpiry = Math.min(earliestExpiry, expiry);
    }
    return this;
  }

  public Edits delete(byte[] key) {
    append(Edit.DELETE, key, NOTHING, 0);
    return this;
  }

  /** After the first edit, makes room for so many like it, which spares most of the copying. */
  public void expect(int edits) {
    if (count == 1 && edits > 1) {
      array = Arrays.copyOf(array, (int) Math.max(size, Math.min(1 << 20, (long) size * edits)));
    }
  }

  /** The one edit that starts at {@code at}, if possible in its own array. Add none to it. */
  public static Edits of(byte[] source, int at) {
    Edits one = new Edits();
    one.array = at == 0 ? source : NOTHING;
    one.add(source, at);
    return one;
  }

  /** Copies the edit that starts at {@code at}. */
  public void add(byte[] source, int at) {
    int length = Edit.end(source, at) - at;
    int op = Edit.op(source, at);
    int start = claim(op, length);
    System.arraycopy(source, at, array, start, length);
    if (op == Edit.PUT_EXPIRING) {
      earliestExpiry = Math.min(earliestExpiry, Edit.expiry(source, at));
    }
  }

  private void append(int op, byte[] key, byte[] value, int tail) {
    int at = claim(op, (long) Edit.HEADER + key.length + value.length + tail);
    Edit.INT.set(array, at, op << 24 | key.length);
    Edit.INT.set(array, at + 4, value.length);
    System.arraycopy(key, 0, array, at + Edit.HEADER, key.length);
    System.arraycopy(value, 0, array, at + Edit.HEADER + key.length, value.length);
  }

  private int claim(int op, long length) {
    int at = size;
    if (length > array.length - at) {
      grow(at + length);
    }
    size += (int) length;
    count++;
    deletes += op == Edit.DELETE ? 1 : 0;

    return at;
  }

  private void grow(long needed) {
    if (needed > MAX_SIZE) {
      throw Failures.invalid("one atomic write holds at most " + MAX_SIZE + " bytes");
    }
    array = Arrays.copyOf(array, (int) Math.min(MAX_SIZE, Math.max(needed, 2L * array.length)));
  }

  public void clear() {
    size = 0;
    count = 0;
    deletes = 0;
    earliestExpiry = Edit.NEVER;
  }

  /** The edits in the order of their adding, which need not be that of their keys. */
  public RowIterator rows() {
    return new RowIterator() {
      private int next;

      @Override
      public boolean next() {
        if (next == size) {
          return false;
        }
        standAt(Edits.this.array, next);
        next += size();
        return true;
      }
    };
  }

  /** The edits are the first {@link #size} bytes. */
  public byte[] array() {
    return array;
  }

  public int size() {
    return size;
  }

  public int count() {
    return count;
  }

  public int deletes() {
    return deletes;
  }

  /** {@link Edit#NEVER} if no edit expires. */
  public long earliestExpiry() {
    return earliestExpiry;
  }
}
