package io.kvlite.internal.net;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A connection's input or output, in one piece. During a turn it works in the worker's buffer, and
 * it allocates only for bytes that overflow that buffer or outlast the turn.
 */
public final class ByteQueue {
  private static final ByteBuffer NONE = ByteBuffer.allocate(0);

  private ByteBuffer buffer = NONE;
  private boolean borrowed;
  private int start;
  private int end;

  public int size() {
    return end - start;
  }

  public boolean isEmpty() {
    return start == end;
  }

  /** The memory that it holds between turns. */
  public int capacity() {
    return buffer.capacity();
  }

  /** Begins a turn. */
  public void borrow(ByteBuffer workers) {
    if (isEmpty()) {
      use(workers, 0);
      borrowed = true;
    }
  }

  /** Ends a turn, holding little more memory than the remaining bytes need. */
  public void giveBack() {
    if (isEmpty()) {
      clear();
    } else if (borrowed || size() < buffer.capacity() / 8) {
      moveTo(ByteBuffer.allocate(size()));
    }
  }

  public void clear() {
    use(NONE, 0);
  }

  /** The bytes, between position and limit. */
  public ByteBuffer view() {
    return buffer.limit(end).position(start).order(ByteOrder.BIG_ENDIAN);
  }

  /** Removes the bytes that the position of the last {@link #view} has passed. */
  public void consumeViewed() {
    if (buffer.position() < start || buffer.position() > end) {
      throw new IllegalStateException("the handler moved the input's position outside the input");
    }
    start = buffer.position();
  }

  public void append(byte[] bytes, int offset, int length) {
    System.arraycopy(bytes, offset, reserve(length), end, length);
    end += length;
  }

  public void append(ByteBuffer bytes) {
    int length = bytes.remaining();
    bytes.get(reserve(length), end, length);
    end += length;
  }

  public void append(NativeBuffer bytes, int length) {
    bytes.copyTo(reserve(length), end, length);
    end += length;
  }

  /** Keeps the first bytes only. */
  public void truncate(int size) {
    end = start + size;
  }

  /** Writes what the socket will take, and returns how much that was. */
  public int writeTo(NativeSocket socket, NativeBuffer scratch) throws IOException {
    int before = start;
    while (!isEmpty()) {
      int written = socket.write(scratch, array(), start, size());
      if (written < 0) {
        break;
      }
      start += written;
    }
    return start - before;
  }

  /** Makes room at the end. The slack of half the size keeps the cost of moving linear. */
  private byte[] reserve(int length) {
    if (length > buffer.capacity() - end) {
      int needed = size() + size() / 2 + length;
      moveTo(needed <= buffer.capacity() ? buffer : ByteBuffer.allocate(needed));
    }
    return array();
  }

  private void moveTo(ByteBuffer target) {
    byte[] from = array();
    int offset = start;
    use(target, size());
    System.arraycopy(from, offset, array(), 0, size());
  }

  @SuppressWarnings("ByteBufferBackingArray") // Each is a whole heap buffer.
  private byte[] array() {
    return buffer.array();
  }

  @SuppressWarnings("ReferenceEquality")
  private void use(ByteBuffer target, int size) {
    borrowed &= target == buffer;
    buffer = target;
    start = 0;
    end = size;
  }
}
