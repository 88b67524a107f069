package io.kvlite.cli.command;

import io.kvlite.cli.console.Escapes;
import io.kvlite.db.Expiry;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time such as {@code 30s} or {@code 1h30m}. */
public final class TtlConverter implements ITypeConverter<Expiry> {
  private static final Pattern PART = Pattern.compile("\\G(\\d{1,9})(ms|s|m|h|d)");

  @Override
  public Expiry convert(String text) {
    Duration total = Duration.ZERO;
    int end = 0;
    for (Matcher part = PART.matcher(text); part.find(); end = part.end()) {
      total = total.plus(unit(part.group(2)).multipliedBy(Long.parseLong(part.group(1))));
    }
    if (end < text.length() || total.isZero()) {
      throw new TypeConversionException(
          Escapes.quote(text) + " is not a positive time such as 500ms, 30s, 1h30m or 7d");
    }
    return Expiry.after(total);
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
