package io.kvlite.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.collect.testing.ConcurrentNavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.Random;
import java.util.SortedMap;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NavigableMapViewTest {
  @TempDir Path directory;

  private static <K, V> DB<K, V> open(Codec<K> keys, Codec<V> values) {
    return DB.open(Options.defaults(), DB.IN_MEMORY, keys, values);
  }

  @Test
  void passesGuavasSuiteForConcurrentNavigableMaps() {
    try (var db = Fixtures.open(directory)) {
      GuavaSuite suite = new GuavaSuite(db);
      TestStringSortedMapGenerator generator =
          new TestStringSortedMapGenerator() {
            @Override
            protected SortedMap<String, String> create(Map.Entry<String, String>[] entries) {
              return suite.tableOf(entries).asNavigableMap();
            }
          };
      assertThat(suite.run(ConcurrentNavigableMapTestSuiteBuilder.using(generator)))
          .isGreaterThan(30_000);
    }
  }

  private static Object outcome(Supplier<Object> call) {
    try {
      return String.valueOf(call.get());
    } catch (IllegalArgumentException e) {
      return "refused";
    }
  }

  /** Guava's maps have three keys, lie in one layer and have no neighbours. */
  @Test
  void partsOfPartsAgreeWithATreeMap() {
    Random random = new Random(Fixtures.SEED);
    try (var db = DB.open(Options.defaults(), directory, Codec.INT, Codec.INT)) {
      List<Table<Integer, Integer>> tables =
          List.of(db, db.table("a", Codec.INT, Codec.INT), db.table("b", Codec.INT, Codec.INT));
      List<TreeMap<Integer, Integer>> models = new ArrayList<>();
      for (Table<Integer, Integer> table : tables) {
        TreeMap<Integer, Integer> model = new TreeMap<>();
        random.ints(300, -300, 300).forEach(key -> model.put(key, key));
        table.asMap().putAll(model);
        models.add(model);
      }
      db.flush();
      for (int round = 0; round < 600; round++) {
        NavigableMap<Integer, Integer> actual = tables.get(round % 3).asNavigableMap();
        NavigableMap<Integer, Integer> model = models.get(round % 3);
        int key = 0;
        for (int depth = 0; depth < 4; depth++) {
          // Often at the edge of the part before.
          key = random.nextBoolean() ? key + random.nextInt(-1, 2) : random.nextInt(-310, 310);
          var narrow = narrowing(random, key);
          NavigableMap<Integer, Integer> wide = actual;
          NavigableMap<Integer, Integer> wideModel = model;
          Object expected = outcome(() -> narrow.apply(wideModel));
          assertThat(outcome(() -> narrow.apply(wide)))
              .as("seed " + Fixtures.SEED)
              .isEqualTo(expected);
          if (!expected.equals("refused")) {
            actual = narrow.apply(actual);
            model = narrow.apply(model);
          }
        }
        assertAgrees(actual, model, key + random.nextInt(-2, 3));
      }
      IntStream.range(0, 3)
          .forEach(i -> assertThat(Fixtures.content(tables.get(i))).isEqualTo(models.get(i)));
    }
  }

  private static Function<NavigableMap<Integer, Integer>, NavigableMap<Integer, Integer>> narrowing(
      Random random, int key) {
    int other = key + random.nextInt(-1, 2) * random.nextInt(200);
    boolean inclusive = random.nextBoolean();
    boolean otherInclusive = random.nextBoolean();
    return switch (random.nextInt(4)) {
      case 0 -> NavigableMap::descendingMap;
      case 1 -> map -> map.headMap(key, inclusive);
      case 2 -> map -> map.tailMap(key, inclusive);
      default -> map -> map.subMap(key, inclusive, other, otherInclusive);
    };
  }

  private static void assertAgrees(
      NavigableMap<Integer, Integer> actual, NavigableMap<Integer, Integer> model, int key) {
    List<Function<NavigableMap<Integer, Integer>, Object>> calls =
        List.of(
            map ->
                Arrays.asList(
                    map.lowerEntry(key),
                    map.floorEntry(key),
                    map.ceilingEntry(key),
                    map.higherEntry(key)),
            map ->
                Arrays.asList(
                    map.lowerKey(key), map.floorKey(key), map.ceilingKey(key), map.higherKey(key)),
            map ->
                Arrays.asList(
                    map.get(key), map.containsKey(key), map.containsValue(key), map.size()),
            map -> key % 2 == 0 ? map.pollFirstEntry() : map.pollLastEntry(),
            map -> map.remove(key),
            map -> map.put(key + 1, key + 1),
            map -> map.merge(key - 1, key - 1, Integer::sum));
    for (var call : calls) {
      assertThat(outcome(() -> call.apply(actual)))
          .as("call %s, seed %s", calls.indexOf(call), Fixtures.SEED)
          .isEqualTo(outcome(() -> call.apply(model)));
    }
  }

  @Test
  void aPartChangesNothingOutsideItself() {
    try (var db = open(Codec.INT, Codec.INT)) {
      db.asMap().putAll(Map.of(1, 1, 5, 5, 9, 9));
      ConcurrentNavigableMap<Integer, Integer> part = db.asNavigableMap().subMap(2, 9);
      List<Consumer<Integer>> additions =
          List.of(
              key -> part.put(key, 0),
              key -> part.putIfAbsent(key, 0),
              key -> part.putAll(Map.of(key, 0)),
              key -> part.merge(key, 0, Integer::sum),
              key -> part.compute(key, (same, old) -> 0),
              key -> part.computeIfAbsent(key, same -> 0));
      for (int key : new int[] {0, 1, 9}) {
        additions.forEach(
            add -> assertThatIllegalArgumentException().isThrownBy(() -> add.accept(key)));
        assertThat(part.replace(key, 0)).isNull();
        assertThat(part.computeIfPresent(key, (same, old) -> 0)).isNull();
        assertThat(part.compute(key, (same, old) -> null)).isNull();
        assertThat(part.replace(key, key, 0)).isFalse();
        assertThat(part.remove(key, key)).isFalse();
        assertThat(part.keySet().remove(key)).isFalse();
        assertThat(part.entrySet().contains(Map.entry(key, key))).isFalse();
      }
      part.replaceAll((key, old) -> 0);
      assertThat(db.get(5)).contains(0);
      part.clear();
      assertThat(Fixtures.content(db)).isEqualTo(Map.of(1, 1, 9, 9));
    }
  }

  @Test
  void eachEntryIsPolledOnce() throws Exception {
    try (var db = DB.open(Options.defaults(), directory, Codec.INT, Codec.INT)) {
      IntStream.range(0, 1000).forEach(key -> db.put(key, key));
      Queue<Integer> taken = new ConcurrentLinkedQueue<>();
      Fixtures.inParallel(
          4,
          thread -> {
            var map = thread == 0 ? db.asNavigableMap().descendingMap() : db.asNavigableMap();
            for (var entry = map.pollFirstEntry(); entry != null; entry = map.pollFirstEntry()) {
              taken.add(entry.getValue());
            }
          });
      assertThat(taken.stream().sorted()).isEqualTo(IntStream.range(0, 1000).boxed().toList());
    }
  }

  @Test
  void pollingKeepsAnEntryThatCannotBeDecoded() {
    Codec<Integer> unreadable = Codec.of("unreadable", number -> new byte[1], Codec.INT::decode);
    try (var db = open(Codec.INT, unreadable)) {
      db.put(1, 1);
      Fixtures.assertFails(Status.Type.CORRUPTION, db.asNavigableMap()::pollFirstEntry);
      assertThat(db.asNavigableMap().firstKey()).isOne();
    }
  }

  @Test
  void theComparatorIsTheStoredOrderAndOutlivesTheDatabase() {
    TreeMap<String, Integer> copy;
    try (var db = open(Codec.STRING, Codec.INT);
        var numbers = open(Codec.DOUBLE, Codec.INT)) {
      db.asMap().putAll(Map.of("😀", 1, "\uFFFF", 2));
      var map = db.asNavigableMap();
      copy = new TreeMap<>(map);
      assertThat(map.headMap("😀").keySet()).containsExactly("\uFFFF");
      assertThat(map.descendingMap().descendingMap().comparator()).isEqualTo(map.comparator());
      Spliterator<String> keys = map.keySet().spliterator();
      assertThat(keys.hasCharacteristics(Spliterator.SORTED)).isTrue();
      assertThat(keys.getComparator()).isEqualTo(map.comparator());
      assertThat(map.keySet().stream().sorted()).containsExactly("😀", "\uFFFF");
      Comparator<? super Double> order = numbers.asNavigableMap().comparator();
      assertThat(order.compare(-0.0, 0.0)).isZero();
      assertThat(order.compare(-2.0, -1.0)).isNegative();
    }
    copy.put("\uE000", 3);
    assertThat(copy.values()).containsExactly(3, 2, 1);
  }

  @Test
  void entriesFromNavigationAreCopiesThatCompareByBytes() {
    Fixtures.TestClock clock = new Fixtures.TestClock();
    Options options = Options.defaults().clock(clock).encryptionKey(Fixtures.KEY);
    try (var db = DB.open(options, directory, Codec.BYTES, Codec.BYTES)) {
      db.put(new byte[] {0}, new byte[0], Expiry.after(Duration.ofMinutes(1)));
      db.put(new byte[] {-1}, new byte[] {7});
      clock.advance(Duration.ofMinutes(2));
      byte[] edge = {0};
      var tail = db.asNavigableMap().tailMap(edge, false);
      edge[0] = -1;
      Map.Entry<byte[], byte[]> first = db.asNavigableMap().firstEntry();
      assertThatExceptionOfType(UnsupportedOperationException.class)
          .isThrownBy(() -> first.setValue(edge));
      assertThat(first.equals(Map.entry(new byte[] {-1}, new byte[] {7}))).isTrue();
      assertThat(tail.pollLastEntry()).isEqualTo(first).hasSameHashCodeAs(first);
      assertThat(db.stats().openCursors()).isZero();
    }
  }
}
