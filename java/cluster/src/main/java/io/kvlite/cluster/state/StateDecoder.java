package io.kvlite.cluster.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.server.backend.FeatureLevel;
import io.kvlite.server.backend.KeyName;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Reads what a {@link StateEncoder} wrote, and a checksum has vouched for. */
record StateDecoder(ByteBuffer input, int level) {
  /** Reads what {@link StateEncoder#level} wrote, and refuses a newer release's by name. */
  static StateDecoder open(ByteBuffer input, String what) {
    StateDecoder in = new StateDecoder(input, FeatureLevel.STRINGS);
    long format = in.number();
    if (format == 1) {
      return in;
    }
    if (format != 2) {
      throw new IllegalStateException(
          "%s has format %s, which needs a newer kvlite".formatted(what, format));
    }
    long level = in.number();
    if (level > FeatureLevel.LATEST) {
      throw new IllegalStateException(
          "%s has feature level %s, which needs a newer kvlite: this one has level %s"
              .formatted(what, level, FeatureLevel.LATEST));
    }
    return new StateDecoder(input, (int) level);
  }

  int database() {
    return level == FeatureLevel.STRINGS ? 0 : (int) number();
  }

  KeyName key() {
    return new KeyName(database(), bytes());
  }

  long number() {
    long number = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = input.get();
      number |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return number;
      }
    }
  }

  boolean flag() {
    return number() != 0;
  }

  byte[] bytes() {
    byte[] bytes = new byte[(int) number()];
    input.get(bytes);
    return bytes;
  }

  String text() {
    return new String(bytes(), UTF_8);
  }

  <T> List<T> list(Supplier<T> item) {
    int size = (int) number();
    List<T> items = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      items.add(item.get());
    }
    return items;
  }
}
