package io.kvlite.cli.load;

import java.util.Arrays;
import java.util.regex.Pattern;

/** What a cell looks like. A header shows itself by having other shapes than the rows below it. */
enum CellShape {
  MISSING("|[-?\\u2013\\u2014.]+|#?n/?a|null|nil|none|nan|[-+]?inf(inity)?|\\\\N|unknown|tbd"),

  /** A number, price, share, date or time, in any country's spelling. */
  FIGURE(
      "[-+\\u2212(<>~]?(\\p{L}{0,2}\\p{Sc}|CURRENCY)?\\h?[-+\\u2212]?[.,]?\\d[-\\d.,:/'\\u2019\\h]*+"
          + "(e[-+]?\\d+|t\\d[\\d:.]*+(z|[-+][\\d:]+)?|[-+][\\d:]+|z|utc|[ap]m)?"
          + "\\h?(\\p{Sc}|%|CURRENCY)?\\)?"
          + "|(\\d\\d?[-. ]*+)?MONTH[-., ]++\\d[-\\d,: ]*+"),

  /** An address, or an identifier that a machine made. */
  ADDRESS("[^@\\s]++@[^@\\s]++|https?://\\S++|\\p{XDigit}{8}[-\\p{XDigit}]{24,}+"),

  /** A truth value, a code such as A-17 or a measure such as 3 kg. Names look like these too. */
  TOKEN("true|false|yes|no|[\\p{L}_#-]*+\\d[\\d.,]*+\\h?[\\p{L}\\d_/-]*+"),

  OTHER(".*");

  private static final int LONGEST = 200;

  private final Pattern pattern;

  CellShape(String pattern) {
    String currency = "(?:usd|eur|gbp|chf|jpy|cny|inr|cad|aud|sek|nok|dkk|pln|kr\\.?|z\\u0142)";
    String month =
        "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
            + "|(?:sept?|nov|dec)(?:ember)?|oct(?:ober)?)";
    this.pattern =
        Pattern.compile(
            pattern.replace("CURRENCY", currency).replace("MONTH", month),
            Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
  }

  static CellShape of(String cell) {
    String text = cell.strip();
    return Arrays.stream(values())
        .filter(shape -> text.length() <= LONGEST && shape.pattern.matcher(text).matches())
        .findFirst()
        .orElse(OTHER);
  }
}
