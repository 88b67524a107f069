package io.kvlite.cli.console;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time as text, such as {@code 30s} or {@code 1h30m}. */
public final class Durations {
  private static final Pattern PART = Pattern.compile("\\G(\\d{1,9})(ms|s|m|h|d)");

  private Durations() {}

  /** The positive length of time that a text spells, if it spells one. */
  public static Optional<Duration> parse(String text) {
    Duration total = Duration.ZERO;
    int end = 0;
    for (Matcher part = PART.matcher(text); part.find(); end = part.end()) {
      total = total.plus(unit(part.group(2)).multipliedBy(Long.parseLong(part.group(1))));
    }
    return end < text.length() || total.isZero() ? Optional.empty() : Optional.of(total);
  }

  /** A length of time, rounded up to whole seconds. */
  public static String format(Duration time) {
    long left = time.plusSeconds(1).minusNanos(1).toSeconds();
    StringBuilder text = new StringBuilder();
    for (String name : List.of("d", "h", "m", "s")) {
      long seconds = unit(name).toSeconds();
      if (left >= seconds) {
        text.append(left / seconds).append(name);
        left %= seconds;
      }
    }
    return text.isEmpty() ? "0s" : text.toString();
  }

  private static Duration unit(String name) {
    return switch (name) {
      case "ms" -> Duration.ofMillis(1);
      case "s" -> Duration.ofSeconds(1);
      case "m" -> Duration.ofMinutes(1);
      case "h" -> Duration.ofHours(1);
      default -> Duration.ofDays(1);
    };
  }
}
