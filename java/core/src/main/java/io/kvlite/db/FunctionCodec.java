package io.kvlite.db;

import io.kvlite.internal.codec.ComponentType;
import java.util.Optional;
import java.util.function.Function;

record FunctionCodec<T>(String name, Function<T, byte[]> encoder, Function<byte[], T> decoder)
    implements Codec<T> {
  /** The codec for values that stand alone, with the bytes that they have in a record. */
  static <T> Codec<T> of(ComponentType type, Class<T> values) {
    return new FunctionCodec<>(
        type.codecName(), type::encode, bytes -> values.cast(type.decode(bytes)));
  }

  /** The same values as text, if the name is that codec's. */
  static Optional<Codec<String>> textOf(String name, ComponentType type) {
    return name.equals(type.codecName())
        ? Optional.of(
            new FunctionCodec<>(
                name,
                text -> type.encode(type.parse(text)),
                bytes -> type.format(type.decode(bytes))))
        : Optional.empty();
  }

  @Override
  public byte[] encode(T object) {
    return encoder.apply(object);
  }

  @Override
  public T decode(byte[] bytes) {
    return decoder.apply(bytes);
  }

  @Override
  public String toString() {
    return name;
  }
}
