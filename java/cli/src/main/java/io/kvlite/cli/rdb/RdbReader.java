package io.kvlite.cli.rdb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.cli.console.Escapes;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the records of a snapshot: a header, then keys with what qualifies them, then a checksum.
 * {@link RdbValues} reads each key's value.
 */
final class RdbReader {
  private static final int HEADER_SIZE = 9;
  private static final Pattern HEADER = Pattern.compile("REDIS(0\\d{3})|VALKEY(0\\d{2})");
  private static final int FIRST_WITH_CHECKSUM = 5;
  private static final int NEWEST_OF_REDIS = 12;
  private static final int NEWEST_OF_VALKEY = 80;

  /** What "redis-cli --rdb -" leaves after the snapshot, since it cannot cut a pipe short. */
  private static final Pattern END_OF_TRANSFER = Pattern.compile("\\p{XDigit}{40}");

  private static final Pattern LIBRARY_NAME = Pattern.compile("\\A#![^\n]*\\bname=(\\w+)");

  private static final int SLOT_SIZES = 244;
  private static final int FUNCTION_LIBRARY = 245;
  private static final int MODULE_STATE = 247;
  private static final int IDLE_TIME = 248;
  private static final int USE_COUNT = 249;
  private static final int PROPERTY = 250;
  private static final int DATABASE_SIZES = 251;
  private static final int EXPIRY_MILLIS = 252;
  private static final int EXPIRY_SECONDS = 253;
  private static final int DATABASE = 254;
  private static final int END = 255;

  private final RdbInput in;
  private final RdbSink sink;

  RdbReader(InputStream file, RdbSink sink) {
    in = new RdbInput(file);
    this.sink = sink;
  }

  /** The header is text, but the first record is not. */
  static boolean recognizes(String head) {
    return head.length() > HEADER_SIZE
        && HEADER.matcher(head).lookingAt()
        && head.charAt(HEADER_SIZE) >= SLOT_SIZES;
  }

  /** Reads to the end, and returns whether there was a checksum to verify. */
  boolean read() throws IOException {
    Matcher header = HEADER.matcher(new String(in.upTo(HEADER_SIZE), ISO_8859_1));
    if (!header.matches()) {
      throw new BadRdb("this is no snapshot of Redis or Valkey");
    }
    boolean isValkeys = header.group(2) != null;
    int version = Integer.parseInt(header.group(isValkeys ? 2 : 1));
    int newest = isValkeys ? NEWEST_OF_VALKEY : NEWEST_OF_REDIS;
    if (version > newest) {
      throw new BadRdb(
          "the snapshot has format %s, and the newest that can be read is %s (%s)"
              .formatted(version, newest, isValkeys ? "Valkey 9.0" : "Redis 7.4"));
    }
    try {
      readRecords(new RdbValues(in, sink, isValkeys));
      boolean verified = version >= FIRST_WITH_CHECKSUM && verifyChecksum();
      requireEnd();
      return verified;
    } catch (BadRdb e) {
      throw new BadRdb("at byte " + in.position() + ", " + e.getMessage());
    }
  }

  private void readRecords(RdbValues values) throws IOException {
    long database = 0;
    long expiry = RdbKey.NEVER;
    for (int kind = in.unsignedByte(); kind != END; kind = in.unsignedByte()) {
      switch (kind) {
        case DATABASE -> database = in.count();
        case EXPIRY_MILLIS -> expiry = in.integer(Long.BYTES);
        case EXPIRY_SECONDS -> expiry = 1000 * in.integer(Integer.BYTES);
        case FUNCTION_LIBRARY -> sink.leaveOut("libraries of functions", libraryName(in.string()));
        case MODULE_STATE -> sink.leaveOut("the states of modules", in.skipModuleData());
        // The rest describe the server that wrote the file, or guide its use of memory.
        case PROPERTY -> {
          in.string();
          in.string();
        }
        case USE_COUNT -> in.unsignedByte();
        case IDLE_TIME -> skipNumbers(1);
        case DATABASE_SIZES -> skipNumbers(2);
        case SLOT_SIZES -> skipNumbers(3);
        default -> {
          values.read(kind, database, expiry);
          expiry = RdbKey.NEVER;
        }
      }
    }
  }

  private void skipNumbers(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      in.number();
    }
  }

  private static String libraryName(byte[] code) {
    Matcher name = LIBRARY_NAME.matcher(new String(code, UTF_8));
    return name.find() ? Escapes.quote(name.group(1)) : "one with no name";
  }

  /** A server with "rdbchecksum no" writes zero. */
  private boolean verifyChecksum() throws IOException {
    long actual = in.checksum();
    long stated = in.integer(Long.BYTES);
    if (stated != 0 && stated != actual) {
      throw BadRdb.damaged("its checksum does not match");
    }
    return stated != 0;
  }

  private void requireEnd() throws IOException {
    String rest = new String(in.upTo(41), ISO_8859_1);
    if (rest.startsWith("*") || rest.startsWith("#TS:")) {
      throw new BadRdb(
          "commands follow the snapshot, as in an append-only file; have the server SAVE a dump.rdb");
    }
    if (!rest.isEmpty() && !END_OF_TRANSFER.matcher(rest).matches()) {
      throw BadRdb.damaged("it goes on past its end");
    }
  }
}
