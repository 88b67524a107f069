package io.kvlite.cli.format;

import java.util.regex.Pattern;

/**
 * The apostrophe that keeps a spreadsheet from running a cell as a formula. {@code scan} adds it,
 * within quotes, and {@code load} drops it there. Text that already looks guarded gets one more.
 */
public final class FormulaGuard {
  private static final Pattern FORMULA =
      Pattern.compile("'*+(?:[\t\r]|[\\s\\h]*+[-=+@\\uFF0D\\uFF1D\\uFF0B\\uFF20])");
  private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d++(\\.\\d++)?([eE]-?\\d++)?");

  /** With such a key, a row could pass for an empty one or for the header. */
  private static final Pattern MISLEADING_KEY =
      Pattern.compile("(?iu)'*+\\p{javaWhitespace}*+(key|value)?\\p{javaWhitespace}*+");

  private FormulaGuard() {}

  static boolean isFormula(String cell) {
    return FORMULA.matcher(cell).lookingAt() && !NEGATIVE_NUMBER.matcher(cell).matches();
  }

  static boolean isNeeded(String cell, boolean isKey) {
    return isFormula(cell) || (isKey && MISLEADING_KEY.matcher(cell).matches());
  }

  /** Whether a cell begins with a guard. */
  public static boolean isOn(String cell, boolean isKey) {
    return cell.startsWith("'") && isNeeded(cell.substring(1), isKey);
  }
}
