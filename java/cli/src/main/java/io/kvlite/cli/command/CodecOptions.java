package io.kvlite.cli.command;

import io.kvlite.cli.format.TextCodec;
import io.kvlite.cli.format.TextSchema;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that choose the codecs of a new database. */
public final class CodecOptions {
  @Option(
      names = "--key-codec",
      paramLabel = "CODEC",
      converter = BuiltInCodecs.class,
      completionCandidates = BuiltInCodecs.class,
      description = "For a new database's keys: ${COMPLETION-CANDIDATES} (default: string).")
  @Nullable TextCodec<?> keys;

  @Option(
      names = "--value-codec",
      paramLabel = "CODEC",
      converter = BuiltInCodecs.class,
      completionCandidates = BuiltInCodecs.class,
      description = "Likewise for its values.")
  @Nullable TextCodec<?> values;

  /** What was chosen, and the fallback's codecs for the rest. */
  public TextSchema<?, ?> or(TextSchema<?, ?> fallback) {
    TextCodec<?> keyCodec = keys == null ? fallback.keys() : keys;
    TextCodec<?> valueCodec = values == null ? fallback.values() : values;
    return new TextSchema<>(keyCodec, valueCodec);
  }

  /** The built-in codecs, for picocli to list and to look up. */
  static final class BuiltInCodecs implements ITypeConverter<TextCodec<?>>, Iterable<String> {
    @Override
    public TextCodec<?> convert(String name) {
      return TextCodec.builtIn(name)
          .orElseThrow(() -> new TypeConversionException("use " + String.join(", ", this)));
    }

    @Override
    public Iterator<String> iterator() {
      return TextCodec.BUILT_IN.stream().map(known -> known.codec().name()).iterator();
    }
  }
}
