package io.kvlite.internal.db.log;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** The layout of a write log, which docs/file-format.md describes. */
final class LogFormat {
  static final int HEADER = 40;
  static final int RECORD_HEADER = 8;

  /** Where the header says how much of the log is known to be on disk. */
  static final int SYNCED_AT = 32;

  private static final long MAGIC = 0x32676c2e746c766bL; // "kvlt.lg2"
  private static final long FORMAT_1_MAGIC = 0x676f6c2e746c766bL; // "kvlt.log"
  private static final int CHECKSUM_AT = 24;

  /**
   * A log's header.
   *
   * @param previousSize how long the log before this one was when it ended
   * @param synced how much of this log was on disk at some time; it can only understate
   * @param format1 whether its keys lack their table prefixes
   */
  record Header(long number, long previousSize, long synced, boolean format1) {}

  private LogFormat() {}

  static byte[] header(long number, long previousSize) {
    byte[] header = new byte[HEADER];
    ByteBuffer fields = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN);
    fields.putLong(MAGIC).putLong(number).putLong(previousSize);
    fields.putInt(checksum(header, 0, CHECKSUM_AT, 0, 0));
    return header;
  }

  /** Null if the header is damaged. */
  static @Nullable Header parseHeader(byte[] header) {
    ByteBuffer fields = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN);
    if (header.length < HEADER
        || (fields.getLong(0) != MAGIC && fields.getLong(0) != FORMAT_1_MAGIC)
        || fields.getInt(CHECKSUM_AT) != checksum(header, 0, CHECKSUM_AT, 0, 0)) {
      return null;
    }
    // The mark is rewritten in place, so a torn one is no damage. It just tells nothing.
    int synced = fields.getInt(SYNCED_AT);
    boolean marked = synced == ~fields.getInt(SYNCED_AT + 4);
    return new Header(
        fields.getLong(8), fields.getLong(16), marked ? synced : 0, fields.getLong(0) != MAGIC);
  }

  static byte[] syncedMark(int size) {
    return twoInts(size, ~size);
  }

  static byte[] recordHeader(int size, int checksum) {
    return twoInts(size, checksum);
  }

  private static byte[] twoInts(int first, int second) {
    return ByteBuffer.allocate(8)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(first)
        .putInt(second)
        .array();
  }

  /** It covers the record's place too, so that a stale or stray record does not pass. */
  static int checksum(byte[] data, int from, int size, long log, int offset) {
    CRC32C crc = new CRC32C();
    crc.update(data, from, size);
    return (int) crc.getValue() ^ ((int) log * 0x9e3779b1 + offset);
  }
}
