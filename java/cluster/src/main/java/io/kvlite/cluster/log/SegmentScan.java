package io.kvlite.cluster.log;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * How far a segment's entries are whole, and what follows them. A segment is a header, entries and
 * zeroes. An entry is a length in LEB128, a protocol buffer, and the CRC-32C of both.
 */
final class SegmentScan {
  /** What follows the whole entries. */
  enum Tail {
    /** Zeroes, or nothing. */
    CLEAN,
    /** What an append could leave that was cut short. */
    TORN,
    /** What no interrupted append leaves. */
    DAMAGED
  }

  private static final byte[] HEADER = "RaftLog1".getBytes(US_ASCII);

  /** A disk writes this much whole or not at all. */
  private static final int SECTOR = 512;

  // An entry's first two fields.
  private static final int TERM_TAG = 0x08;
  private static final int INDEX_TAG = 0x10;

  private final byte[] bytes;

  /** Where the zeroes begin that reach to the end of the file. */
  private final int used;

  private int position;
  private int end;
  private long last;

  SegmentScan(SegmentFile segment) throws IOException {
    bytes = Files.readAllBytes(segment.file());
    int nonZero = bytes.length;
    while (nonZero > 0 && bytes[nonZero - 1] == 0) {
      nonZero--;
    }
    used = nonZero;
    last = segment.first() - 1;
    if (beginsLikeHeader(HEADER.length)) {
      end = HEADER.length;
      while (last < segment.last() && skipEntry(end, last + 1, last + 1)) {
        end = position;
        last++;
      }
    }
  }

  /** The index of the last whole entry; one less than the segment's first if there is none. */
  long last() {
    return last;
  }

  /** The offset at which that entry ends. */
  int end() {
    return end;
  }

  /**
   * An append is synced before the next begins. So a whole entry can follow a broken one only if
   * both were in the last append, and the disk did not get to a sector between them.
   */
  Tail tail() {
    if (end == 0) {
      return used < HEADER.length && beginsLikeHeader(used) ? Tail.CLEAN : Tail.DAMAGED;
    }
    for (int at = end + 1; at < used; at++) {
      if (at % SECTOR == 0 && isZero(Math.max(end, at - SECTOR), at)) {
        return Tail.TORN;
      }
      if (skipEntry(at, last + 2, last + 2 + at - end)) {
        return Tail.DAMAGED;
      }
    }
    return end >= used ? Tail.CLEAN : Tail.TORN;
  }

  private boolean beginsLikeHeader(int length) {
    return bytes.length >= length && Arrays.equals(bytes, 0, length, HEADER, 0, length);
  }

  private boolean isZero(int from, int to) {
    int at = from;
    while (at < to && bytes[at] == 0) {
      at++;
    }
    return at == to;
  }

  /** Moves past the entry at an offset, if it is whole and its index is in a range. */
  private boolean skipEntry(int start, long lowest, long highest) {
    position = start;
    long length = number();
    if (length <= 0 || length > (long) bytes.length - position - Integer.BYTES) {
      return false;
    }
    int checksumAt = position + (int) length;
    long index = number() == TERM_TAG && number() > 0 && number() == INDEX_TAG ? number() : -1;
    if (index < lowest || index > highest) {
      return false;
    }
    CRC32C crc = new CRC32C();
    crc.update(bytes, start, checksumAt - start);
    position = checksumAt + Integer.BYTES;
    return ByteBuffer.wrap(bytes).getInt(checksumAt) == (int) crc.getValue();
  }

  /** Negative if there is none. */
  private long number() {
    long number = 0;
    for (int shift = 0; shift < Long.SIZE && position < bytes.length; shift += 7) {
      byte next = bytes[position++];
      number |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return number;
      }
    }
    return -1;
  }
}
