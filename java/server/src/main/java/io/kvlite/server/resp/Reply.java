package io.kvlite.server.resp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a command answers, in no version of the protocol yet. Nobody changes its arrays. */
public final class Reply implements FutureReply {
  enum RespType {
    STATUS,
    ERROR,
    INTEGER,
    DECIMAL,
    BULK,
    TEXT,
    NIL,
    NIL_ARRAY,
    ARRAY,
    PAIRS,
    SET,
    PUSH,
    /** Any number of replies, with nothing around them. */
    SEQUENCE,
    IN_RESP2,
    IN_RESP3,
    MAP
  }

  private static final byte[] NO_BYTES = {};

  public static final Reply OK = status("OK");
  public static final Reply NIL = new Reply(RespType.NIL, NO_BYTES);
  public static final Reply NIL_ARRAY = new Reply(RespType.NIL_ARRAY, NO_BYTES);

  /** Nothing on the wire. */
  public static final Reply NONE = sequence(List.of());

  final RespType type;
  final byte[] bytes;
  final List<Reply> items;
  private final long weight;

  private Reply(RespType type, byte[] bytes) {
    this.type = type;
    this.bytes = bytes;
    items = List.of();
    weight = (long) bytes.length + ClientLimits.OVERHEAD;
  }

  private Reply(RespType type, List<Reply> items) {
    this.type = type;
    this.items = items;
    bytes = NO_BYTES;
    weight = items.stream().mapToLong(Reply::weight).sum() + ClientLimits.OVERHEAD;
  }

  public static Reply status(String text) {
    return line(RespType.STATUS, text);
  }

  /** Takes a text that begins with a code such as "ERR", and may quote anything. */
  public static Reply error(String text) {
    return line(RespType.ERROR, text);
  }

  /** These two have no length in front, so a line break in one would begin a forged reply. */
  private static Reply line(RespType type, String text) {
    return new Reply(type, QuotedBytes.encode(text.replace('\r', ' ').replace('\n', ' ')));
  }

  public static Reply integer(long number) {
    return new Reply(RespType.INTEGER, Integers.format(number));
  }

  /** A floating-point number, from its digits. RESP2 has it as a string. */
  public static Reply decimal(byte[] digits) {
    return new Reply(RespType.DECIMAL, digits);
  }

  /** The integer 1 or 0. */
  public static Reply flag(boolean set) {
    return integer(set ? 1 : 0);
  }

  /** A string, or nil for none. */
  public static Reply bulk(byte @Nullable [] bytes) {
    return bytes == null ? NIL : new Reply(RespType.BULK, bytes);
  }

  public static Reply bulk(String text) {
    return bulk(text.getBytes(UTF_8));
  }

  /** A string for people to read, which RESP3 marks as such. */
  public static Reply text(String text) {
    return new Reply(RespType.TEXT, text.getBytes(UTF_8));
  }

  public static Reply array(List<Reply> items) {
    return new Reply(RespType.ARRAY, items);
  }

  /** An array whose elements RESP3 groups into arrays of two. */
  public static Reply pairs(List<Reply> items) {
    return new Reply(RespType.PAIRS, items);
  }

  public static Reply set(List<Reply> items) {
    return new Reply(RespType.SET, items);
  }

  /** Takes each key followed by its value. */
  public static Reply map(List<Reply> keysAndValues) {
    return new Reply(RespType.MAP, keysAndValues);
  }

  /** What a client gets without asking. In RESP2 it is an array. */
  public static Reply push(List<Reply> items) {
    return new Reply(RespType.PUSH, items);
  }

  /** Pushes that together answer one request, as SUBSCRIBE's do. */
  public static Reply sequence(List<Reply> pushes) {
    return new Reply(RespType.SEQUENCE, pushes);
  }

  /** This, in one version of the protocol whatever the connection speaks by then. */
  public Reply inProtocol(boolean resp3) {
    return new Reply(resp3 ? RespType.IN_RESP3 : RespType.IN_RESP2, List.of(this));
  }

  public boolean isPush() {
    return type == RespType.PUSH || type == RespType.SEQUENCE;
  }

  public boolean isError() {
    return type == RespType.ERROR;
  }

  public boolean isNil() {
    return type == RespType.NIL || type == RespType.NIL_ARRAY;
  }

  /** The text of a status, an error or an integer. */
  public String line() {
    return new String(bytes, UTF_8);
  }

  /** The elements of an array, a set or a map. */
  public List<Reply> items() {
    return items;
  }

  public boolean isArray() {
    return type == RespType.ARRAY;
  }

  /** What this counts for against the {@link ClientLimits}: no less than its size on the wire. */
  @Override
  public long weight() {
    return weight;
  }

  @Override
  public Reply poll() {
    return this;
  }

  @Override
  public Reply then(UnaryOperator<Reply> function) {
    return function.apply(this);
  }
}
