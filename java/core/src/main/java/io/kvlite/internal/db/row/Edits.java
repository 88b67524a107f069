package io.kvlite.internal.db.row;

import io.kvlite.internal.db.error.Failures;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A growing sequence of packed {@linkplain Edit edits}. It serves one thread. */
public final class Edits {
  /** The most bytes that one atomic write can hold. */
  public static final int MAX_SIZE = 1 << 30;

  private static final byte[] NOTHING = {};

  private byte[] array = NOTHING;
  private int size;
  private int count;
  private int deletes;
  private boolean expiring;

  public Edits() {}

  /** Takes over packed edits from outside; null if they are malformed. */
  public static @Nullable Edits parse(byte[] packed) {
    Edits edits = new Edits();
    edits.array = packed;
    while (packed.length - edits.size >= Edit.HEADER) {
      int at = edits.size;
      int op = Edit.op(packed, at);
      long end =
          Integer.toUnsignedLong(Edit.valueSize(packed, at))
              + Edit.keyEnd(packed, at)
              + (op == Edit.PUT_EXPIRING ? 8 : 0);
      if (op < Edit.PUT || op > Edit.DELETE || end > packed.length) {
        return null;
      }
      edits.claim(op, end - at);
    }
    return edits.size == packed.length ? edits : null;
  }

  public Edits put(byte[] key, byte[] value, long expiry) {
    if (expiry == Edit.NEVER) {
      append(Edit.PUT, key, value, 0);
    } else {
      append(Edit.PUT_EXPIRING, key, value, 8);
      Edit.LONG.set(array, size - 8, expiry);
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

  /** Copies the edit that starts at {@code at}. */
  public void add(byte[] source, int at) {
    int length = Edit.end(source, at) - at;
    int start = claim(Edit.op(source, at), length);
    System.arraycopy(source, at, array, start, length);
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
    expiring |= op == Edit.PUT_EXPIRING;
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
    expiring = false;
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

  public boolean anyExpiring() {
    return expiring;
  }
}
