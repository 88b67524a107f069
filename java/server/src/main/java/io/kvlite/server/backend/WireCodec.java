package io.kvlite.server.backend;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Range;
import io.kvlite.server.resp.Refusal;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How clients' bytes become a database's keys or values, and back. */
record WireCodec<T>(Codec<T> codec) {
  static final WireCodec<byte[]> BYTES = new WireCodec<>(Codec.BYTES);
  static final WireCodec<String> STRING = new WireCodec<>(Codec.STRING);

  byte[] bytes(T object) {
    return codec.encode(object);
  }

  /** The key that some bytes stand for, or null if there can be no such key. */
  @Nullable T key(byte[] bytes) {
    return bytes.length > DB.MAX_KEY_SIZE ? null : decode(bytes);
  }

  /** The key or value that some bytes stand for, which is about to be stored. */
  T require(String what, byte[] bytes, int limit) {
    if (bytes.length > limit) {
      throw new Refusal(
          "ERR a %s of %s bytes is over the limit of %s".formatted(what, bytes.length, limit));
    }
    T object = decode(bytes);
    if (object == null) {
      throw new Refusal(
          "ERR the %1$s is not UTF-8, and this database's %1$ss are strings, not bytes"
              .formatted(what));
    }
    return object;
  }

  /** The keys with a prefix, or with as much of it as could be a key itself. */
  Range<T> startingWith(byte[] prefix) {
    T start = longestKeyIn(prefix);
    return start == null ? Range.all() : Range.prefix(start);
  }

  /** The keys after some bytes, if any are given, and perhaps some before. */
  Range<T> near(byte @Nullable [] after) {
    T start = after == null ? null : longestKeyIn(after);
    return start == null ? Range.all() : Range.after(start);
  }

  /** The longest start of some bytes that could be a key, unless that is empty. */
  private @Nullable T longestKeyIn(byte[] bytes) {
    int length = Math.min(bytes.length, DB.MAX_KEY_SIZE);
    if (equals(STRING)) {
      ByteBuffer valid = ByteBuffer.wrap(bytes, 0, length);
      UTF_8.newDecoder().decode(valid, CharBuffer.allocate(length), true);
      length = valid.position();
    }
    return length == 0 ? null : codec.decode(Arrays.copyOf(bytes, length));
  }

  private @Nullable T decode(byte[] bytes) {
    try {
      return codec.decode(bytes);
    } catch (IllegalArgumentException notUtf8) {
      return null;
    }
  }
}
