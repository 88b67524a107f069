package io.kvlite.cli.command;

import io.kvlite.cli.console.Durations;
import io.kvlite.cli.console.Escapes;
import io.kvlite.db.Expiry;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time such as {@code 30s} or {@code 1h30m}. */
public final class TtlConverter implements ITypeConverter<Expiry> {
  @Override
  public Expiry convert(String text) {
    return Durations.parse(text)
        .map(Expiry::after)
        .orElseThrow(
            () ->
                new TypeConversionException(
                    Escapes.quote(text)
                        + " is not a positive time such as 500ms, 30s, 1h30m or 7d"));
  }
}
