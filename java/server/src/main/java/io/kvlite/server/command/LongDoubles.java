package io.kvlite.server.command;

import static java.math.RoundingMode.HALF_EVEN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kvlite.server.resp.Refusal;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The arithmetic of INCRBYFLOAT. Redis uses C's long double, which on x86-64 has a significand of
 * 64 bits. Rounding exact decimals to that gives the same digits, on every platform.
 */
final class LongDoubles {
  static final String INVALID = "ERR value is not a valid float";

  private static final int SIGNIFICAND_BITS = 64;
  private static final int PRINTED_DECIMALS = 17;
  private static final int LONGEST_TEXT = 5 * 1024 - 1;
  private static final BigDecimal OVERFLOW = powerOfTwo(16_384);
  private static final BigDecimal UNDERFLOW = powerOfTwo(-16_446);

  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?([0-9]++\\.?+[0-9]*+|\\.[0-9]++)([eE][-+]?[0-9]{1,9})?");
  private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?inf(inity)?");

  private LongDoubles() {}

  /** It refuses what is no number at all. */
  static boolean isFinite(byte[] number) {
    return parse(number, INVALID).isPresent();
  }

  /**
   * The sum of two numbers, with no exponent and no trailing zero.
   *
   * @param problem the refusal of a first that is no number
   */
  static byte[] add(byte[] first, String problem, byte[] second) {
    Optional<BigDecimal> a = parse(first, problem);
    Optional<BigDecimal> b = parse(second, INVALID);
    BigDecimal sum = a.isPresent() && b.isPresent() ? round(a.get().add(b.get())) : OVERFLOW;
    if (sum.abs().compareTo(OVERFLOW) >= 0) {
      throw new Refusal("ERR increment would produce NaN or Infinity");
    }
    String digits = sum.setScale(PRINTED_DECIMALS, HALF_EVEN).toPlainString();
    return digits.replaceFirst("\\.?0{0,17}$", "").getBytes(ISO_8859_1);
  }

  /** Empty for an infinity. */
  private static Optional<BigDecimal> parse(byte[] bytes, String problem) {
    String text = bytes.length > LONGEST_TEXT ? "" : new String(bytes, ISO_8859_1);
    if (DECIMAL.matcher(text).matches()) {
      BigDecimal exact = new BigDecimal(text);
      if (exact.signum() == 0) {
        return Optional.of(BigDecimal.ZERO);
      }
      // Before any arithmetic, which an exponent of a billion would keep busy for hours.
      if (exact.abs().compareTo(UNDERFLOW) > 0 && exact.abs().compareTo(OVERFLOW) < 0) {
        return Optional.of(round(exact));
      }
    } else if (INFINITY.matcher(text).matches()) {
      return Optional.empty();
    }
    throw new Refusal(problem);
  }

  /** The nearest long double, with ties to even. */
  private static BigDecimal round(BigDecimal exact) {
    // A decimal digit is worth less than 4 bits, so this lifts the number well above 1.
    int lift = 4 * Math.max(0, exact.scale() - exact.precision() + 1);
    int magnitude = exact.abs().multiply(powerOfTwo(lift)).toBigInteger().bitLength() - lift;
    int shift = SIGNIFICAND_BITS - magnitude;
    return exact.multiply(powerOfTwo(shift)).setScale(0, HALF_EVEN).multiply(powerOfTwo(-shift));
  }

  private static BigDecimal powerOfTwo(int exponent) {
    return exponent >= 0
        ? new BigDecimal(BigInteger.ONE.shiftLeft(exponent))
        : new BigDecimal(BigInteger.valueOf(5).pow(-exponent), -exponent);
  }
}
