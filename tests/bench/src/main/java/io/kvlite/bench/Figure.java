package io.kvlite.bench;

/**
 * One measured number.
 *
 * @param name its row in the report
 * @param unit more is better of a rate, which ends in "/s", and of "%"; less of anything else
 * @param note empty, or a caveat that the report prints as a footnote
 */
public record Figure(String name, double value, String unit, String note) {
  public Figure(String name, double value, String unit) {
    this(name, value, unit, "");
  }

  /** Operations a second. */
  public static Figure rate(String name, long operations, long nanos) {
    return new Figure(name, operations * 1e9 / nanos, "ops/s");
  }

  public static Figure size(String name, long bytes) {
    return new Figure(name, bytes / (double) (1 << 20), "MiB");
  }

  public static Figure time(String name, long nanos) {
    return new Figure(name, nanos / 1e6, "ms");
  }

  public Figure withNote(String note) {
    return new Figure(name, value, unit, note);
  }

  static boolean isRate(String unit) {
    return unit.endsWith("/s");
  }

  /** How many times better this is than {@code other}. */
  double advantageOver(Figure other) {
    if (value == other.value) {
      return 1;
    }
    return isRate(unit) || unit.equals("%") ? value / other.value : other.value / value;
  }
}
