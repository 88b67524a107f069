package io.kvlite.db;

import io.kvlite.internal.codec.RecordClass;

/** See {@link Codec#ofRecord}. */
record RecordCodec<R>(RecordClass<R> type) implements Codec<R> {
  @Override
  public String name() {
    return type.codecName();
  }

  @Override
  public byte[] encode(R record) {
    return type.encode(record);
  }

  @Override
  public R decode(byte[] bytes) {
    return type.decode(bytes);
  }

  @Override
  public String toString() {
    return name();
  }
}
