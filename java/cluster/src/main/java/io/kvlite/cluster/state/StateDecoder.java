package io.kvlite.cluster.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Reads what a {@link StateEncoder} wrote, and a checksum has vouched for. */
record StateDecoder(ByteBuffer input) {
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

  void requireFormat(int known, String what) {
    long format = number();
    if (format != known) {
      throw new IllegalStateException(
          "%s has format %s, which is newer than this kvlite's format %s"
              .formatted(what, format, known));
    }
  }
}
