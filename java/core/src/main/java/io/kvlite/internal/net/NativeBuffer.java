package io.kvlite.internal.net;

import io.kvlite.internal.Library;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Memory that C can reach, for one thread at a time. */
public final class NativeBuffer {
  final ByteBuffer bytes;
  final long address;

  public NativeBuffer(int capacity) {
    bytes = ByteBuffer.allocateDirect(capacity).order(ByteOrder.LITTLE_ENDIAN);
    address = Library.address(bytes);
  }

  /** Copies out the bytes that a read left here. */
  public void copyTo(byte[] target, int offset, int length) {
    bytes.get(0, target, offset, length);
  }
}
