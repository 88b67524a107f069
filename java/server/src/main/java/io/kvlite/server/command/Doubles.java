package io.kvlite.server.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kvlite.server.resp.Integers;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

/** Floating-point numbers, as C reads and prints them for Redis. */
final class Doubles {
  private static final int LONGEST_TEXT = 5 * 1024;
  private static final int DIGITS = 17;
  private static final MathContext PRECISION = new MathContext(DIGITS, RoundingMode.HALF_EVEN);

  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?([0-9]++\\.?+[0-9]*+|\\.[0-9]++)(e[-+]?[0-9]++)?");
  private static final Pattern HEXADECIMAL =
      Pattern.compile("[-+]?0x([0-9a-f]++\\.?+[0-9a-f]*+|\\.[0-9a-f]++)(p[-+]?[0-9]++)?");
  private static final Pattern INFINITY = Pattern.compile("[-+]?inf(inity)?");
  private static final Pattern BLANKS = Pattern.compile("^\\s++(?=.)");
  private static final Pattern ZERO = Pattern.compile("[-+]?(0x)?[0.]*+([ep][-+]?[0-9]++)?");

  private Doubles() {}

  /** A score or a weight. It refuses a number too large or too small for a double. */
  static double require(byte[] bytes, String problem) {
    double whole = digits(bytes);
    if (!Double.isNaN(whole)) {
      return whole;
    }
    String text = text(bytes);
    double number = parse(text);
    if (Double.isNaN(number)
        || (Double.isInfinite(number) && !INFINITY.matcher(text).matches())
        || (number == 0 && !ZERO.matcher(text).matches())) {
      throw new Refusal("ERR " + problem);
    }
    return number;
  }

  /**
   * Reads from an offset up to any NUL. It takes blanks in front, and no text as 0, and gives NaN
   * for no number.
   */
  static double lenient(byte[] bytes, int offset) {
    int end = offset;
    while (end < bytes.length && bytes[end] != 0) {
      end++;
    }
    byte[] number = Arrays.copyOfRange(bytes, offset, end);
    double whole = number.length == 0 ? 0 : digits(number);
    return Double.isNaN(whole) ? parse(BLANKS.matcher(text(number)).replaceFirst("")) : whole;
  }

  /** The usual case, a few digits, or else NaN. */
  private static double digits(byte[] bytes) {
    if (bytes.length == 0 || bytes.length > DIGITS) {
      return Double.NaN;
    }
    long number = 0;
    for (int i = 0; i < bytes.length; i++) {
      if (bytes[i] < '0' || bytes[i] > '9') {
        return Double.NaN;
      }
      number = number * 10 + (bytes[i] - '0');
    }
    return (double) number;
  }

  private static String text(byte[] bytes) {
    return bytes.length > LONGEST_TEXT
        ? ""
        : new String(bytes, ISO_8859_1).toLowerCase(Locale.ROOT);
  }

  private static double parse(String text) {
    if (DECIMAL.matcher(text).matches()) {
      return Double.parseDouble(text);
    }
    if (INFINITY.matcher(text).matches()) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    if (HEXADECIMAL.matcher(text).matches()) {
      return Double.parseDouble(text.contains("p") ? text : text + "p0");
    }
    return Double.NaN;
  }

  static Reply reply(double number) {
    return Reply.decimal(format(number));
  }

  /** What {@code %.17g} gives. */
  static byte[] format(double number) {
    if (number == Math.rint(number) && Math.abs(number) < 1e17) {
      return Integers.format((long) number);
    }
    if (Double.isInfinite(number)) {
      return (number < 0 ? "-inf" : "inf").getBytes(ISO_8859_1);
    }
    BigDecimal rounded = new BigDecimal(number).round(PRECISION).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    String text =
        exponent >= -4 && exponent < DIGITS
            ? rounded.toPlainString()
            : rounded.scaleByPowerOfTen(-exponent).toPlainString()
                + String.format(Locale.ROOT, "e%+03d", exponent);
    return text.getBytes(ISO_8859_1);
  }
}
