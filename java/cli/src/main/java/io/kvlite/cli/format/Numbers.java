package io.kvlite.cli.format;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Numbers as text. Stricter than the JDK, which takes "1d" and makes infinity of 1e999. A refusal
 * is an {@link IllegalArgumentException} with the end of a sentence that begins with the text.
 */
final class Numbers {
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d++");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
  private static final Pattern NOT_ZERO = Pattern.compile("[^eE1-9]*+[1-9]");
  private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?inf(?:inity)?");
  private static final Pattern NAN = Pattern.compile("(?i)nan(?:\\(0x(\\p{XDigit}{16})\\))?");

  private Numbers() {}

  static long parseWhole(String text, long least, long most) {
    String digits = text.strip();
    String wanted = "is not a whole number from " + least + " to " + most;
    try {
      if (WHOLE.matcher(digits).matches()) {
        long number = Long.parseLong(digits);
        if (number >= least && number <= most) {
          return number;
        }
      }
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(wanted, e);
    }
    throw new IllegalArgumentException(wanted);
  }

  static double parseDouble(String text) {
    String digits = text.strip();
    if (DECIMAL.matcher(digits).matches()) {
      double number = Double.parseDouble(digits);
      if (Double.isInfinite(number) || (number == 0 && NOT_ZERO.matcher(digits).lookingAt())) {
        throw new IllegalArgumentException("is out of a double's range");
      }
      return number;
    }
    if (INFINITE.matcher(digits).matches()) {
      return digits.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    Matcher nan = NAN.matcher(digits);
    if (nan.matches()) {
      String bits = nan.group(1);
      double number =
          bits == null ? Double.NaN : Double.longBitsToDouble(Long.parseUnsignedLong(bits, 16));
      if (Double.isNaN(number)) {
        return number;
      }
    }
    throw new IllegalArgumentException("is not a number written like -1234.5 or 6e7");
  }

  /** Text that parses to the same bits, even those of an unusual NaN. */
  static String format(double number) {
    long bits = Double.doubleToRawLongBits(number);
    return bits == Double.doubleToLongBits(number)
        ? Double.toString(number)
        : "NaN(0x" + Long.toHexString(bits) + ")";
  }
}
