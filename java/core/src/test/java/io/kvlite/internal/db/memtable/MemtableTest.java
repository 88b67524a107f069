package io.kvlite.internal.db.memtable;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.RowIterator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class MemtableTest {
  @Test
  void sortsKeysOfZeroesHighBytesAndSharedPrefixes() {
    byte[] alphabet = {0, 1, 0x7f, (byte) 0x80, (byte) 0xff};
    Random random = new Random(Long.getLong("kvlite.seed", 1));
    Memtable memtable = new Memtable();
    Set<byte[]> expected = new TreeSet<>(Arrays::compareUnsigned);
    for (int i = 0; i < 20_000; i++) {
      byte[] key = new byte[random.nextInt(20)];
      for (int at = random.nextInt(20); at < key.length; at++) {
        key[at] = alphabet[random.nextInt(alphabet.length)];
      }
      memtable.reserveAndAdd(new Edits().delete(key));
      expected.add(key);
    }
    List<byte[]> sorted = new ArrayList<>();
    for (RowIterator rows = memtable.allRows(); rows.next(); ) {
      sorted.add(rows.key());
    }
    assertThat(Arrays.deepEquals(sorted.toArray(), expected.toArray())).isTrue();
  }

  @Test
  void everyPrefixSeesItsOwnVersionOfEachKeyAndNoLaterKey() {
    Random random = new Random(Long.getLong("kvlite.seed", 1));
    Memtable memtable = new Memtable();
    Map<Byte, Long> newest = new TreeMap<>();
    Map<MemtablePrefix, Map<Byte, Long>> prefixes = new HashMap<>();
    for (long version = 0; version < 20_000; version++) {
      byte key = (byte) (random.nextBoolean() ? 0 : random.nextInt(1 + (int) version / 200));
      memtable.reserveAndAdd(new Edits().put(new byte[] {key}, new byte[0], version));
      newest.put(key, version);
      if (random.nextInt(50) == 0) {
        prefixes.put(new MemtablePrefix(memtable), new TreeMap<>(newest));
      }
    }
    assertThat(memtable.keyCount()).isEqualTo(newest.size());
    prefixes.forEach(
        (prefix, expected) -> {
          Map<Byte, Long> seen = new TreeMap<>();
          for (RowIterator rows : prefix.rows(Bounds.ALL, false)) {
            while (rows.next()) {
              seen.put(rows.key()[0], prefix.get(rows.key(), null).expiry());
            }
          }
          assertThat(seen).isEqualTo(expected);
        });
  }

  @Test
  void aScanAfterEveryWriteKeepsTheSegmentsFew() {
    Memtable memtable = new Memtable();
    for (int i = 0; i < 10_000; i++) {
      memtable.reserveAndAdd(new Edits().delete(Integer.toString(i * 7919).getBytes(UTF_8)));
      assertThat(new MemtablePrefix(memtable).rows(Bounds.ALL, false).size()).isBetween(1, 5);
    }
  }
}
