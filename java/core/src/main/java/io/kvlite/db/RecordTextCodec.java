package io.kvlite.db;

import io.kvlite.internal.codec.RecordShape;
import io.kvlite.internal.codec.RecordText;
import java.util.Optional;

/** See {@link Codec#textOf}. */
record RecordTextCodec(String name, RecordText text) implements Codec<String> {
  static Optional<Codec<String>> named(String name) {
    return RecordShape.parse(name).map(shape -> new RecordTextCodec(name, new RecordText(shape)));
  }

  @Override
  public byte[] encode(String line) {
    return text.encode(line);
  }

  @Override
  public String decode(byte[] bytes) {
    return text.decode(bytes);
  }

  /** The codec for bounds, which may leave out the later components. */
  Codec<String> leading() {
    return new FunctionCodec<>(name, text::encodeLeading, text::decode);
  }

  @Override
  public String toString() {
    return name;
  }
}
