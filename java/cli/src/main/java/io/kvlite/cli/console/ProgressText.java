package io.kvlite.cli.console;

import java.time.Duration;
import java.util.Locale;

/**
 * The words for how far some work has come.
 *
 * @param total the keys or bytes in all of it, which may be an estimate; or 0 if that is unknown
 */
public record ProgressText(boolean inBytes, long total) {
  public static ProgressText ofKeys(long total) {
    return new ProgressText(false, total);
  }

  public static ProgressText ofBytes(long total) {
    return new ProgressText(true, total);
  }

  /** Such as "25%, 12.5 MB/s, 1m30s left". */
  public String at(long done, Duration elapsed) {
    double seconds = elapsed.toNanos() / 1e9;
    if (done <= 0 || seconds == 0) {
      return Durations.format(elapsed);
    }
    String rate = amount(done / seconds) + "/s";
    if (total == 0) {
      return amount((double) done) + ", " + rate + ", " + Durations.format(elapsed);
    }
    if (done >= total) {
      return "99%, " + rate + ", nearly done";
    }
    Duration left = Duration.ofMillis((long) (1000 * seconds * (total - done) / done));
    return done * 100 / total + "%, " + rate + ", " + Durations.format(left) + " left";
  }

  private String amount(double number) {
    return inBytes
        ? String.format(Locale.ROOT, "%,.1f MB", number / 1e6)
        : ProgressLine.count(Math.round(number), "key");
  }
}
