package io.kvlite.bench.db;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** A store in a map, which a test can damage. */
public final class MapSession implements Store.Session {
  public final NavigableMap<byte[], byte[]> rows = new TreeMap<>(Arrays::compareUnsigned);
  public boolean dropWrites;

  @Override
  public void put(byte[] key, byte[] value) {
    if (!dropWrites) {
      rows.put(key, value);
    }
  }

  @Override
  public void delete(byte[] key) {
    if (!dropWrites) {
      rows.remove(key);
    }
  }

  @Override
  public void write(byte[][] keys, byte[][] values, boolean append) {
    IntStream.range(0, keys.length).forEach(i -> put(keys[i], values[i]));
  }

  @Override
  public byte[] get(byte[] key) {
    return rows.get(key);
  }

  @Override
  public void scan(byte[] from, int limit, BiConsumer<byte[], byte[]> visitor) {
    rows.tailMap(from).keySet().stream().limit(limit).forEach(k -> visitor.accept(k, get(k)));
  }
}
