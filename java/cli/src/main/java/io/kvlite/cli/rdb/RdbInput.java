package io.kvlite.cli.rdb;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.moilioncircle.redis.replicator.io.RedisInputStream;
import com.moilioncircle.redis.replicator.rdb.BaseRdbParser;
import com.moilioncircle.redis.replicator.rdb.skip.SkipRdbParser;
import com.moilioncircle.redis.replicator.rdb.skip.SkipRdbValueVisitor;
import com.moilioncircle.redis.replicator.util.ByteArray;
import com.moilioncircle.redis.replicator.util.CRC64;
import com.moilioncircle.redis.replicator.util.Lzf;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/**
 * The numbers and strings of a snapshot, or of a packed collection within it. redis-replicator
 * decodes them. It trusts its input, so this adds the checksum, a limit on what a length may
 * allocate, and an error for bytes that make no sense.
 */
final class RdbInput {
  /** A string is copied a few times on its way into the database. */
  private static final long LONGEST_STRING =
      Math.min(Runtime.getRuntime().maxMemory() / 6, Integer.MAX_VALUE - 8);

  private static final int END_OF_PACK = 0xFF;

  private interface Decoding<T> {
    T run() throws IOException;
  }

  private final SummingStream in;
  private final BaseRdbParser parser;
  private final boolean isPack;

  RdbInput(InputStream file) {
    this(new SummingStream(file, 64 << 10), false);
  }

  private RdbInput(SummingStream in, boolean isPack) {
    this.in = in;
    this.isPack = isPack;
    parser =
        new BaseRdbParser(in) {
          @Override
          public ByteArray rdbLoadLzfStringObject(int flags) throws IOException {
            long compressed = rdbLoadLen().len;
            long plain = allowed(rdbLoadLen().len);
            return Lzf.decode(in.readBytes(compressed), plain);
          }
        };
  }

  private static long allowed(long length) throws BadRdb {
    if (length < 0 || length > LONGEST_STRING) {
      throw new BadRdb(
          "a string claims %s bytes: the snapshot is damaged, or needs a heap of six times that"
                  .formatted(Long.toUnsignedString(length))
              + " (JAVA_OPTS=-Xmx...)");
    }
    return length;
  }

  private <T> T decode(Decoding<T> decoding) throws IOException {
    try {
      return decoding.run();
    } catch (EOFException e) {
      throw isPack
          ? BadRdb.damaged("a packed collection ends early")
          : new BadRdb("the snapshot is cut short");
    } catch (AssertionError
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | UnsupportedOperationException e) {
      throw BadRdb.damaged("a number or a string is in no known encoding");
    }
  }

  /** How many bytes have been read. */
  long position() {
    return in.total() - (in.tail() - in.head());
  }

  /** The CRC-64 of the bytes that have been read. */
  long checksum() {
    return in.checksum();
  }

  /** Up to so many bytes, and fewer only at the end. */
  byte[] upTo(int count) throws IOException {
    var bytes = new ByteArrayOutputStream();
    while (bytes.size() < count && in.peek() >= 0) {
      bytes.write(in.read());
    }
    return bytes.toByteArray();
  }

  int unsignedByte() throws IOException {
    return decode(in::read);
  }

  /** A signed little-endian integer of so many bytes. */
  long integer(int bytes) throws IOException {
    return decode(() -> bytes == Long.BYTES ? in.readLong(bytes) : (long) in.readInt(bytes));
  }

  /** A number in the format's own encoding, which is unsigned. */
  long number() throws IOException {
    BaseRdbParser.Len number = decode(parser::rdbLoadLen);
    if (number.encoded) {
      throw BadRdb.damaged("a string stands where a number should");
    }
    return number.len;
  }

  /** A {@link #number} of elements. */
  long count() throws IOException {
    long count = number();
    if (count < 0) {
      throw BadRdb.damaged("a collection claims " + Long.toUnsignedString(count) + " elements");
    }
    return count;
  }

  byte[] string() throws IOException {
    return decode(() -> parser.rdbLoadEncodedStringObject().first());
  }

  /** A sorted set's score, as text that reads back as the same number. */
  byte[] score(boolean binary) throws IOException {
    double score = decode(binary ? parser::rdbLoadBinaryDoubleValue : parser::rdbLoadDoubleValue);
    if (Double.isNaN(score)) {
      throw BadRdb.damaged("a score is not a number");
    }
    return Double.toString(score).replace("Infinity", "inf").getBytes(US_ASCII);
  }

  /** The next string, which holds a packed collection. */
  RdbInput pack() throws IOException {
    byte[] bytes = string();
    var stream = new SummingStream(new ByteArrayInputStream(bytes), Math.max(1, bytes.length));
    return new RdbInput(stream, true);
  }

  /** Whether a pack has another entry. Its header's count stops at 65,535, so is of no use. */
  boolean hasEntry() throws IOException {
    if (in.peek() != END_OF_PACK) {
      return true;
    }
    in.read();
    requireEnd();
    return false;
  }

  /** Fails unless all of a pack has been read. */
  void requireEnd() throws IOException {
    if (in.peek() >= 0) {
      throw BadRdb.damaged("a packed collection goes on past its end");
    }
  }

  byte[] ziplistEntry() throws IOException {
    return decode(() -> BaseRdbParser.StringHelper.zipListEntry(in));
  }

  byte[] listpackEntry() throws IOException {
    return decode(() -> BaseRdbParser.StringHelper.listPackEntry(in));
  }

  /** Passes over a stream in the first, second or third of its encodings. */
  void skipStream(int generation) throws IOException {
    var skipper = new SkipRdbValueVisitor(null); // Only old modules need the argument.
    decode(
        () ->
            switch (generation) {
              case 1 -> skipper.<Void>applyStreamListPacks(in, 0);
              case 2 -> skipper.<Void>applyStreamListPacks2(in, 0);
              default -> skipper.<Void>applyStreamListPacks3(in, 0);
            });
  }

  /** Passes over what a module wrote, and returns the name of its type. */
  String skipModuleData() throws IOException {
    String alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
    long id = number();
    var name = new StringBuilder();
    for (int shift = 58; shift >= 10; shift -= 6) { // The last ten bits are a version.
      name.append(alphabet.charAt((int) (id >>> shift) & 63));
    }
    return decode(
        () -> {
          new SkipRdbParser(in).rdbLoadCheckModuleValue();
          return name.toString();
        });
  }

  private static final class SummingStream extends RedisInputStream {
    /** Of the buffers before the current one. */
    private long checksum;

    SummingStream(InputStream in, int buffer) {
      super(in, buffer);
    }

    long checksum() {
      return CRC64.crc64(buf, 0, head, checksum);
    }

    /** The next byte, or -1 at the end. */
    int peek() throws IOException {
      try {
        if (head >= tail) {
          fill();
        }
        return buf[head] & 0xFF;
      } catch (EOFException end) {
        return -1;
      }
    }

    @Override
    protected void fill() throws IOException {
      checksum = CRC64.crc64(buf, 0, tail, checksum);
      head = 0;
      tail = in.readNBytes(buf, 0, buf.length);
      total += tail;
      if (tail == 0) {
        throw new EOFException();
      }
    }

    @Override
    public ByteArray readBytes(long length) throws IOException {
      return super.readBytes(allowed(length));
    }
  }
}
