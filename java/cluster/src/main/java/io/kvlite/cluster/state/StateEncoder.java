package io.kvlite.cluster.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.server.backend.FeatureLevel;
import io.kvlite.server.backend.KeyName;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.BiConsumer;

/**
 * Writes what a {@link StateDecoder} reads. All is made of numbers in unsigned LEB128, and bytes.
 */
final class StateEncoder {
  private byte[] buffer = new byte[256];
  private int size;
  private int level = FeatureLevel.STRINGS;

  /**
   * Writes the format, and the feature level that decides the form of what follows. The first level
   * has format 1, so that a node of the first release reads it; the others have format 2.
   */
  StateEncoder level(int level) {
    return level == FeatureLevel.STRINGS ? number(1) : number(2).number(level).at(level);
  }

  /** The first level has only database 0. */
  StateEncoder database(int number) {
    if (level > FeatureLevel.STRINGS) {
      return number(number);
    }
    if (number != 0) {
      throw new IllegalArgumentException("feature level 1 has no database " + number);
    }
    return this;
  }

  StateEncoder key(KeyName name) {
    return database(name.database()).bytes(name.key());
  }

  StateEncoder number(long number) {
    reserve(10);
    long rest = number;
    for (; (rest & ~0x7F) != 0; rest >>>= 7) {
      buffer[size++] = (byte) (rest | 0x80);
    }
    buffer[size++] = (byte) rest;
    return this;
  }

  /** For what follows a level that was written elsewhere. */
  StateEncoder at(int level) {
    this.level = level;
    return this;
  }

  StateEncoder flag(boolean flag) {
    return number(flag ? 1 : 0);
  }

  StateEncoder bytes(byte[] bytes) {
    number(bytes.length).reserve(bytes.length);
    System.arraycopy(bytes, 0, buffer, size, bytes.length);
    size += bytes.length;
    return this;
  }

  StateEncoder text(String text) {
    return bytes(text.getBytes(UTF_8));
  }

  <T> StateEncoder list(Collection<T> items, BiConsumer<StateEncoder, T> item) {
    number(items.size());
    items.forEach(each -> item.accept(this, each));
    return this;
  }

  byte[] toBytes() {
    return Arrays.copyOf(buffer, size);
  }

  private void reserve(int more) {
    if (more > buffer.length - size) {
      buffer = Arrays.copyOf(buffer, size + Math.max(size, more));
    }
  }
}
