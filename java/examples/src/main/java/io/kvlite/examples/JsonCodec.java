package io.kvlite.examples;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.kvlite.db.Codec;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Stores objects as JSON, through Jackson. */
public final class JsonCodec {
  private static final ObjectMapper JSON = new ObjectMapper();

  private JsonCodec() {}

  public static <T> Codec<T> of(String name, Class<T> type) {
    return Codec.of(name, JsonCodec::write, bytes -> read(bytes, type));
  }

  private static byte[] write(Object object) {
    try {
      return JSON.writeValueAsBytes(object);
    } catch (IOException e) {
      throw new IllegalArgumentException(e);
    }
  }

  private static <T> T read(byte[] bytes, Class<T> type) {
    try {
      return JSON.readValue(bytes, type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
