package io.kvlite.internal.codec;

import io.kvlite.internal.Utf8;
import java.lang.invoke.MethodType;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * What a record's component can be, with its bytes and its text. No value's bytes begin with
 * another's, so components that follow one another sort by the first that differs.
 */
public enum ComponentType {
  STRING(String.class, "text"),
  BYTES(byte[].class, "bytes in hexadecimal"),
  BOOLEAN(Boolean.class, "true or false"),
  BYTE(Byte.class, "a whole number of 8 bits"),
  SHORT(Short.class, "a whole number of 16 bits"),
  INT(Integer.class, "a whole number of 32 bits"),
  LONG(Long.class, "a whole number of 64 bits"),
  DOUBLE(Double.class, "a number"),
  UUID(UUID.class, "a UUID"),
  INSTANT(Instant.class, "a time such as 2030-01-31T12:00:00Z"),
  DATE(LocalDate.class, "a date such as 2030-01-31"),
  /** Its values here are ordinals. */
  ENUM(Enum.class, "one of the enum's constants");

  private static final int NANOS_PER_SECOND = 1_000_000_000;

  /** Java's own parser also takes hexadecimal, spaces and a trailing "d" or "f". */
  private static final Pattern DECIMAL =
      Pattern.compile("NaN|[+-]?(Infinity|(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?)");

  private final Class<?> javaType;

  /** What its text has to be, for a message. */
  final String expected;

  ComponentType(Class<?> javaType, String expected) {
    this.javaType = javaType;
    this.expected = expected;
  }

  /** A primitive and its box are one type, since no component may be null. */
  static Optional<ComponentType> of(Class<?> type) {
    Class<?> boxed = MethodType.methodType(type).wrap().returnType();
    return type.isEnum()
        ? Optional.of(ENUM)
        : Arrays.stream(values())
            .filter(known -> known != ENUM && known.javaType == boxed)
            .findAny();
  }

  /** Its word in a codec's name. */
  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The name of its own codec. Programs have long had theirs under the word alone. */
  public String codecName() {
    return "kvlite." + word();
  }

  boolean isWhole() {
    return this == BYTE || this == SHORT || this == INT || this == LONG;
  }

  /** The bytes of a value that stands alone. */
  public byte[] encode(Object value) {
    ComponentWriter out = new ComponentWriter();
    write(value, out);
    return out.toBytes();
  }

  public Object decode(byte[] bytes) {
    ComponentReader in = new ComponentReader(bytes);
    Object value = read(in);
    in.requireEnd();
    return value;
  }

  void write(Object value, ComponentWriter out) {
    switch (this) {
      case STRING -> out.string(Utf8.encode((String) value));
      case BYTES -> out.string((byte[]) value);
      case BOOLEAN -> out.unsigned((Boolean) value ? 1 : 0, 1);
      case BYTE -> out.signed((Byte) value, Byte.BYTES);
      case SHORT -> out.signed((Short) value, Short.BYTES);
      case INT -> out.signed((Integer) value, Integer.BYTES);
      case LONG -> out.signed((Long) value, Long.BYTES);
      case DOUBLE ->
          out.signed(
              Encodings.mirrorNegatives(Double.doubleToLongBits((Double) value)), Long.BYTES);
      case UUID -> {
        out.signed(((UUID) value).getMostSignificantBits(), Long.BYTES);
        out.signed(((UUID) value).getLeastSignificantBits(), Long.BYTES);
      }
      case INSTANT -> {
        Instant instant = (Instant) value;
        out.signed(instant.getEpochSecond(), Long.BYTES);
        out.unsigned(instant.getNano(), Integer.BYTES);
      }
      case DATE -> out.signed(((LocalDate) value).toEpochDay(), Long.BYTES);
      case ENUM -> out.unsigned((Integer) value, Short.BYTES);
    }
  }

  Object read(ComponentReader in) {
    try {
      return switch (this) {
        case STRING -> Encodings.decodeString(in.string());
        case BYTES -> in.string();
        case BOOLEAN -> in.below(2, 1) == 1;
        case BYTE -> (byte) in.signed(Byte.BYTES);
        case SHORT -> (short) in.signed(Short.BYTES);
        case INT -> (int) in.signed(Integer.BYTES);
        case LONG -> in.signed(Long.BYTES);
        case DOUBLE -> readDouble(in);
        case UUID -> new UUID(in.signed(Long.BYTES), in.signed(Long.BYTES));
        case INSTANT ->
            Instant.ofEpochSecond(in.signed(Long.BYTES), in.below(NANOS_PER_SECOND, Integer.BYTES));
        case DATE -> LocalDate.ofEpochDay(in.signed(Long.BYTES));
        case ENUM -> (int) in.unsigned(Short.BYTES);
      };
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private static double readDouble(ComponentReader in) {
    long bits = Encodings.mirrorNegatives(in.signed(Long.BYTES));
    double number = Double.longBitsToDouble(bits);
    if (Double.doubleToLongBits(number) != bits) {
      throw new IllegalArgumentException("a NaN has other bits than are written for it");
    }
    return number;
  }

  public String format(Object value) {
    return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value.toString();
  }

  /** The inverse of {@link #format}. */
  public Object parse(String text) {
    try {
      return switch (this) {
        case STRING -> text;
        case BYTES -> HexFormat.of().parseHex(text);
        case BOOLEAN -> exactly(Boolean.valueOf(text), text);
        case BYTE -> Byte.valueOf(text);
        case SHORT -> Short.valueOf(text);
        case INT, ENUM -> Integer.valueOf(text);
        case LONG -> Long.valueOf(text);
        case DOUBLE -> parseDouble(text);
        case UUID -> exactly(java.util.UUID.fromString(text), text);
        case INSTANT -> Instant.parse(text);
        case DATE -> LocalDate.parse(text);
      };
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new IllegalArgumentException("it is not " + expected, e);
    }
  }

  /** For the parsers that make something of nearly any text. */
  private static Object exactly(Object parsed, String text) {
    if (!parsed.toString().equalsIgnoreCase(text)) {
      throw new IllegalArgumentException();
    }
    return parsed;
  }

  private static double parseDouble(String text) {
    double number = Double.parseDouble(text);
    if (!DECIMAL.matcher(text).matches() || (Double.isInfinite(number) && !text.endsWith("y"))) {
      throw new NumberFormatException();
    }
    return number;
  }
}
