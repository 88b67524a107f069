package io.kvlite.server.collection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;

/** The structures against Java's own, at sizes that make their trees deep and then flat again. */
class CollectionModelTest {
  private static final long SEED = Long.getLong("kvlite.seed", 1);
  private static final byte[] NEW = {};

  private final Random random = new Random(SEED);
  private final CountingTable table = new CountingTable();
  private final CollectionRows rows = new CollectionRows(table, new Dice(SEED), 0);

  @Test
  void aListFollowsItsModelAndLeavesNoRow() {
    ElementList list = new ElementList(rows, NEW);
    List<String> model = new ArrayList<>();
    for (int step = 0; step < 20_000 || !model.isEmpty(); step++) {
      list = new ElementList(rows, list.body());
      int at =
          random.nextInt(4) == 0
              ? model.size() * random.nextInt(2)
              : random.nextInt(model.size() + 1);
      int end = Math.min(model.size(), at + random.nextInt(30));
      if (step < 20_000 && random.nextInt(30) > 0) {
        list.insert(at, bytes("e" + step));
        model.add(at, "e" + step);
      } else {
        list.remove(at, end);
        model.subList(at, end).clear();
      }
      assertThat(list.size()).isEqualTo(model.size());
      if (step % 20 == 0 && at < (end = Math.min(end, model.size()))) {
        assertThat(text(list.get(at))).isEqualTo(model.get(at));
        List<String> found = new ArrayList<>();
        list.forEach(at, end, true, element -> found.add(text(element)));
        Collections.reverse(found);
        assertThat(found).isEqualTo(model.subList(at, end));
      }
    }
    assertThat(table.rows).isEmpty();
  }

  @Test
  void aSortedSetFollowsItsModelAndLeavesNoRow() {
    ScoredSet set = new ScoredSet(rows, NEW);
    Map<String, Double> scores = new HashMap<>();
    Comparator<String> order =
        Comparator.<String, Double>comparing(scores::get).thenComparing(Comparator.naturalOrder());
    List<String> model = new ArrayList<>();
    for (int step = 0; step < 20_000 || model.size() > 1; step++) {
      set = new ScoredSet(rows, set.body());
      if (step < 20_000) {
        // Some names are longer than a page, and differ only at their ends.
        String name = (random.nextInt(50) == 0 ? "x".repeat(900) : "") + random.nextInt(10_000);
        if (scores.containsKey(name)) {
          model.remove(Collections.binarySearch(model, name, order));
        }
        scores.put(name, random.nextInt(200) - 100.0);
        int rank = ~Collections.binarySearch(model, name, order);
        model.add(rank, name);
        set.put(bytes(name), set.get(bytes(name)), scores.get(name));
        assertThat(set.rank(bytes(name))).isEqualTo(rank);
      } else {
        int from = 1 + random.nextInt(model.size() - 1);
        List<String> doomed =
            model.subList(from, Math.min(model.size(), from + random.nextInt(40)));
        List<String> found = new ArrayList<>();
        set.forEach(from, from + doomed.size(), false, member -> found.add(text(member.name())));
        assertThat(found).isEqualTo(doomed);
        set.remove(from, from + doomed.size());
        doomed.clear();
        double score = random.nextInt(200) - 100.0;
        assertThat(set.countBelow(score, true))
            .isEqualTo(model.stream().takeWhile(name -> scores.get(name) <= score).count());
      }
      assertThat(set.size()).isEqualTo(model.size());
    }
    assertThat(set.remove(bytes(model.get(0)))).isTrue();
    assertThat(table.rows).isEmpty();
  }

  @Test
  void oneElementTakesFewRowsInALargeCollection() {
    ScoredSet sorted = new ScoredSet(rows, NEW);
    ElementList list = new ElementList(new CollectionRows(table, new Dice(SEED), 0), NEW);
    for (int i = 0; i < 50_000; i++) {
      sorted.put(bytes("member" + i), null, random.nextDouble());
      list.insert(random.nextInt(i + 1), bytes("element"));
    }
    byte[] name = bytes("member7");
    assertThat(cost(() -> sorted.rank(name))).isLessThan(6);
    assertThat(cost(() -> sorted.forEach(25_000, 25_001, true, member -> true))).isLessThan(6);
    assertThat(cost(() -> sorted.put(name, sorted.get(name), 0.5))).isLessThan(30);
    assertThat(cost(() -> sorted.sample(1, true, member -> {}))).isLessThan(1000);
    assertThat(cost(() -> list.get(25_000))).isLessThan(6);
    assertThat(cost(() -> list.insert(25_000, name))).isLessThan(15);
  }

  @Test
  void everyMemberOfALargeSetIsAsLikelyAsAnother() {
    FieldMap set = setOf(500);
    Map<String, Integer> picks = new HashMap<>();
    for (int i = 0; i < 50_000; i++) {
      set.sample(1, true, member -> picks.merge(text(member.name()), 1, Integer::sum));
    }
    double chiSquare =
        picks.values().stream().mapToDouble(n -> (n - 100) * (n - 100) / 100.0).sum();
    assertThat(picks).hasSize(500);
    assertThat(chiSquare).isBetween(330.0, 700.0);
  }

  @Test
  void aSampleHasTheSizeThatWasAskedFor() {
    FieldMap set = setOf(1000);
    for (int count : new int[] {1, 15, 16, 999, 1000}) {
      Set<String> distinct = new HashSet<>();
      set.sample(count, true, member -> assertThat(distinct.add(text(member.name()))).isTrue());
      List<Member> repeated = new ArrayList<>();
      set.sample(3 * count, false, repeated::add);
      assertThat(distinct).hasSize(count);
      assertThat(repeated).hasSize(3 * count);
    }
  }

  @Test
  void aScanMeetsEveryMemberThatStays() {
    FieldMap set = setOf(1000);
    List<String> seen = new ArrayList<>();
    long cursor = 0;
    do {
      cursor = set.scan(cursor, member -> seen.add(text(member.name())) && seen.size() % 7 != 0);
      assertThat(cursor).isBetween(0L, 1L << 53);
      set.add(bytes("new" + seen.size()));
      set.remove(bytes("new" + (seen.size() - 14)));
    } while (cursor != 0);
    assertThat(seen.stream().filter(name -> name.startsWith("m")))
        .hasSize(1000)
        .doesNotHaveDuplicates();
  }

  private FieldMap setOf(int size) {
    FieldMap set = new FieldMap(KeyType.SET, rows, NEW);
    for (int i = 0; i < size; i++) {
      set.add(bytes("m" + i));
    }
    return set;
  }

  private long cost(Runnable work) {
    table.touched = 0;
    work.run();
    return table.touched;
  }

  private static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }

  private static String text(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }

  private static final class CountingTable implements ElementTable {
    final NavigableMap<byte[], byte[]> rows = new TreeMap<>(Arrays::compareUnsigned);
    long touched;
    private long lastId;

    @Override
    public byte[] get(byte[] key) {
      touched++;
      return rows.get(key);
    }

    @Override
    public boolean contains(byte[] key) {
      return get(key) != null;
    }

    @Override
    public boolean scan(
        byte[] from, byte[] before, boolean reverse, BiPredicate<byte[], byte[]> visitor) {
      NavigableMap<byte[], byte[]> range = rows.subMap(from, true, before, false);
      for (Map.Entry<byte[], byte[]> row : (reverse ? range.descendingMap() : range).entrySet()) {
        touched++;
        if (!visitor.test(row.getKey(), row.getValue())) {
          return false;
        }
      }
      return true;
    }

    @Override
    public void put(byte[] key, byte[] value) {
      touched++;
      rows.put(key, value);
    }

    @Override
    public void delete(byte[] key) {
      touched++;
      assertThat(rows.remove(key)).isNotNull();
    }

    @Override
    public void deleteRange(byte[] from, byte[] before) {
      rows.subMap(from, before).clear();
    }

    @Override
    public long newId() {
      return ++lastId;
    }
  }
}
