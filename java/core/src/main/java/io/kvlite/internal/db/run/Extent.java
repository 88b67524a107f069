package io.kvlite.internal.db.run;

import io.kvlite.internal.db.row.Edit;
import java.util.zip.CRC32C;

/**
 * A stretch of a run's file, and its CRC-32C. Whatever points to bytes holds their checksum, from
 * the manifest down, so bytes that are stale or in the wrong place fail too.
 */
record Extent(long offset, int size, int checksum) {
  static final int BYTES = 16;
  static final Extent NONE = new Extent(0, 0, 0);

  static Extent read(byte[] array, int at) {
    return new Extent(
        (long) Edit.LONG.get(array, at),
        (int) Edit.INT.get(array, at + 8),
        (int) Edit.INT.get(array, at + 12));
  }

  byte[] toBytes() {
    byte[] bytes = new byte[BYTES];
    Edit.LONG.set(bytes, 0, offset);
    Edit.INT.set(bytes, 8, size);
    Edit.INT.set(bytes, 12, checksum);
    return bytes;
  }

  static int checksum(byte[] array, int from, int size) {
    CRC32C crc = new CRC32C();
    crc.update(array, from, size);
    return (int) crc.getValue();
  }
}
