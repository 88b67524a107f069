package io.kvlite.cli.command;

import io.kvlite.cli.format.TextCodec;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.db.Codec;
import java.util.Iterator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that choose the codecs of a new database or table. */
public final class CodecOptions {
  @Option(
      names = "--key-codec",
      paramLabel = "CODEC",
      converter = BuiltInCodecs.class,
      completionCandidates = BuiltInCodecs.class,
      description =
          "For the keys of a new database or table: ${COMPLETION-CANDIDATES} (default: string).")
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
    private static final Map<String, String> SHORT_NAMES =
        new TreeMap<>(Map.of("uuid", Codec.UUIDS.name(), "instant", Codec.INSTANT.name()));

    @Override
    public TextCodec<?> convert(String name) {
      return TextCodec.builtIn(SHORT_NAMES.getOrDefault(name, name))
          .orElseThrow(() -> new TypeConversionException("use " + String.join(", ", this)));
    }

    @Override
    public Iterator<String> iterator() {
      Stream<String> plain = TextCodec.BUILT_IN.stream().map(known -> known.codec().name());
      return Stream.concat(plain, SHORT_NAMES.keySet().stream()).iterator();
    }
  }
}
