package io.kvlite.db;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.google.common.collect.testing.ConcurrentMapTestSuiteBuilder;
import com.google.common.collect.testing.TestStringMapGenerator;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MapViewTest {
  /** It still reads the upper case that an earlier version wrote. */
  private static final Codec<String> LOWER_CASE = text(text -> text.toLowerCase(Locale.ROOT));

  private static final Codec<String> ANY_CASE = text(text -> text);

  @TempDir Path directory;

  private static Codec<String> text(UnaryOperator<String> onEncode) {
    return Codec.of(
        "text", text -> onEncode.apply(text).getBytes(UTF_8), bytes -> new String(bytes, UTF_8));
  }

  private static Codec<String> onDecode(Runnable action) {
    return Codec.of(
        "text",
        ANY_CASE::encode,
        bytes -> {
          action.run();
          return ANY_CASE.decode(bytes);
        });
  }

  private <K, V> DB<K, V> open(Codec<K> keys, Codec<V> values) {
    return DB.open(Options.defaults(), directory, keys, values);
  }

  private static byte[] bytes(int only) {
    return new byte[] {(byte) only};
  }

  @Test
  void passesGuavasSuiteForConcurrentMaps() {
    try (var db = Fixtures.open(DB.IN_MEMORY)) {
      GuavaSuite suite = new GuavaSuite(db);
      TestStringMapGenerator generator =
          new TestStringMapGenerator() {
            @Override
            protected Map<String, String> create(Map.Entry<String, String>[] entries) {
              return suite.tableOf(entries).asMap();
            }

            @Override
            public Iterable<Map.Entry<String, String>> order(
                List<Map.Entry<String, String>> entries) {
              return entries.stream().sorted(Map.Entry.comparingByKey()).toList();
            }
          };
      assertThat(suite.run(ConcurrentMapTestSuiteBuilder.using(generator))).isGreaterThan(900);
    }
  }

  @Test
  void iteratorsCrossPagesAndHoldNothing() {
    try (DB<Integer, byte[]> db =
        DB.open(Options.defaults(), DB.TEMPORARY, Codec.INT, Codec.BYTES)) {
      ConcurrentMap<Integer, byte[]> map = db.asMap();
      IntStream.range(0, 1000).forEach(key -> map.put(key, new byte[] {(byte) (key % 2)}));
      assertThat(map.keySet().iterator().next()).isZero();
      assertThat(db.stats().openCursors()).isZero();
      map.values().removeIf(value -> value[0] == 1);
      assertThat(map.remove(0, new byte[] {0})).isTrue();
      assertThat(List.copyOf(map.keySet()))
          .isEqualTo(IntStream.range(1, 500).mapToObj(i -> 2 * i).toList());
    }
  }

  @Test
  void changesValuesThatEncodeAgainToOtherBytes() {
    try (var db = open(Codec.INT, ANY_CASE)) {
      IntStream.range(0, 7).forEach(key -> db.put(key, "OLD"));
    }
    try (var db = open(Codec.INT, LOWER_CASE)) {
      ConcurrentMap<Integer, String> map = db.asMap();
      AtomicInteger calls = new AtomicInteger();
      UnaryOperator<String> once =
          old -> {
            assertThat(calls.incrementAndGet()).isLessThan(10);
            return old + "+";
          };
      map.compute(0, (key, old) -> once.apply(old));
      map.computeIfPresent(1, (key, old) -> once.apply(old));
      map.merge(2, "", (old, given) -> once.apply(old));
      assertThat(map.replace(3, "OLD", "new")).isTrue();
      assertThat(map.remove(4, "OLD")).isTrue();
      assertThat(map.entrySet().remove(Map.entry(5, "OLD"))).isTrue();
      map.replaceAll((key, old) -> once.apply(old));
      assertThat(map.values()).containsExactly("old++", "old++", "old++", "new+", "old+");
      assertThat(calls).hasValue(8);
    }
  }

  @Test
  void pagesByStoredKeysAndNeverWritesToAnotherRow() {
    List<String> keys = IntStream.range(1000, 1600).mapToObj(i -> "K" + i).toList();
    try (var db = open(ANY_CASE, Codec.INT)) {
      keys.forEach(key -> db.put(key, 1));
      db.put("k1000", 2);
    }
    try (var db = open(LOWER_CASE, Codec.INT)) {
      ConcurrentMap<String, Integer> map = db.asMap();
      assertThat(map.keySet().stream().limit(1000).toList()).hasSize(601).containsAll(keys);
      Iterator<Map.Entry<String, Integer>> entries = map.entrySet().iterator();
      Map.Entry<String, Integer> first = entries.next();
      Fixtures.assertFails(Status.Type.NOT_SUPPORTED, entries::remove)
          .hasMessageContaining("encodes to other bytes");
      Fixtures.assertFails(Status.Type.NOT_SUPPORTED, () -> first.setValue(3));
      Fixtures.assertFails(Status.Type.NOT_SUPPORTED, () -> map.replaceAll((key, old) -> 3));
      assertThat(db.get("k1000")).contains(2);
    }
  }

  @Test
  void aFunctionMayChangeItsArgumentAndUseTheDatabase() {
    try (var db = open(Codec.INT, Codec.BYTES)) {
      db.put(0, bytes(1));
      AtomicInteger calls = new AtomicInteger();
      db.asMap()
          .compute(
              0,
              (key, old) -> {
                assertThat(calls.incrementAndGet()).isOne();
                db.put(1, old);
                CompletableFuture.runAsync(() -> db.put(2, bytes(9))).join();
                old[0]++;
                return old;
              });
      assertThat(db.asMap().values()).containsExactly(bytes(2), bytes(1), bytes(9));
    }
  }

  @Test
  void aFunctionThatAlwaysChangesItsOwnKeyIsRefused() {
    try (var db = open(Codec.INT, Codec.INT)) {
      db.put(0, 0);
      Consumer<Integer> bump =
          old -> {
            assertThat(old).isLessThan(5000);
            db.put(0, old + 1);
          };
      assertThatIllegalStateException()
          .isThrownBy(
              () ->
                  db.asMap()
                      .computeIfPresent(
                          0,
                          (key, old) -> {
                            bump.accept(old);
                            return old;
                          }));
    }
  }

  @Test
  void concurrentMergesLoseNothing() throws Exception {
    try (var db = open(Codec.INT, Codec.INT)) {
      Fixtures.inParallel(
          4, thread -> IntStream.range(0, 500).forEach(i -> db.asMap().merge(0, 1, Integer::sum)));
      assertThat(db.get(0)).contains(2000);
    }
  }

  @Test
  void bytesDecideEquality() {
    Options encrypted = Options.defaults().encryptionKey(Fixtures.KEY);
    Set<Map.Entry<byte[], byte[]>> outlivesTheDatabase;
    int hash;
    try (var db = DB.open(encrypted, directory, Codec.BYTES, Codec.BYTES);
        var twin = DB.open(Options.defaults(), DB.IN_MEMORY, Codec.BYTES, Codec.BYTES)) {
      ConcurrentMap<byte[], byte[]> map = db.asMap();
      IntStream.range(0, 8).forEach(i -> map.put(bytes(i), bytes(10 + i)));
      twin.asMap().putAll(map);
      assertThat(map.equals(twin.asMap())).isTrue();
      assertThat(map.hashCode()).isEqualTo(twin.asMap().hashCode());
      assertThat(map.keySet().hashCode()).isEqualTo(twin.asMap().keySet().hashCode());
      assertThat(new HashSet<>(map.entrySet()).containsAll(twin.asMap().entrySet())).isTrue();
      assertThat(map.values().containsAll(List.of(bytes(17), bytes(10)))).isTrue();

      assertThat(map.values().retainAll(twin.asMap().values())).isFalse();
      assertThat(map.entrySet().retainAll(List.copyOf(twin.asMap().entrySet()))).isFalse();
      assertThat(map.values().remove(bytes(10))).isTrue();
      assertThat(map.values().removeAll(List.of(bytes(11)))).isTrue();
      assertThat(map.entrySet().removeAll(List.of(Map.entry(bytes(2), bytes(12))))).isTrue();
      assertThat(map.keySet().removeAll(Collections.nCopies(20, bytes(3)))).isTrue();
      assertThat(map.keySet().retainAll(Set.of(bytes(4), bytes(5)))).isTrue();
      assertThat(map.keySet().equals(Set.of(bytes(4), bytes(5)))).isTrue();
      assertThat(map.keySet().equals(Set.of(bytes(4), bytes(4).clone()))).isFalse();
      assertThat(map.equals(Map.of(bytes(4), bytes(14), bytes(5), bytes(15)))).isTrue();
      assertThat(map.equals(twin.asMap())).isFalse();
      outlivesTheDatabase = new HashSet<>(map.entrySet());
      hash = map.hashCode();
    }
    assertThat(outlivesTheDatabase.hashCode()).isEqualTo(hash);
  }

  @Test
  void bulkCallsPassOverWhatCannotBeStored() {
    try (var db = open(Codec.DOUBLE, Codec.DOUBLE)) {
      ConcurrentMap<Double, Double> map = db.asMap();
      map.putAll(Map.of(0.0, Double.NaN, 1.0, 1.0));
      assertThat(map.keySet().removeAll(List.of(Double.NaN))).isFalse();
      assertThat(map.keySet().retainAll(Arrays.<Object>asList(-0.0, Double.NaN, "", null)))
          .isTrue();
      assertThat(map.equals(Map.of(Double.NaN, Double.NaN))).isFalse();
      assertThat(map.merge(0.0, 2.0, (old, given) -> old.isNaN() ? given : old)).isEqualTo(2.0);
    }
  }

  @Test
  void retainAllKeepsWhatASetHoldsByItsOwnRule() {
    try (var db = Fixtures.open(DB.IN_MEMORY)) {
      db.asMap().putAll(Map.of("a", "", "b", ""));
      Set<String> kept = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
      kept.add("A");
      db.asMap().keySet().retainAll(kept);
      assertThat(db.asMap().keySet()).containsExactly("a");
    }
  }

  @Test
  void retainAllKeepsAnEqualValueOfOtherBytes() {
    Codec<Set<String>> inOrderOfIteration =
        Codec.of(
            "set",
            set -> ANY_CASE.encode(String.join(",", set)),
            bytes -> new TreeSet<>(List.of(ANY_CASE.decode(bytes).split(",", -1))));
    try (var db = open(Codec.INT, inOrderOfIteration)) {
      TreeSet<String> value = new TreeSet<>(List.of("a", "b"));
      db.asMap().putAll(Map.of(1, value, 2, Set.of("c")));
      db.asMap().values().retainAll(List.of(value.descendingSet()));
      assertThat(db.asMap().keySet()).containsExactly(1);
    }
  }

  @Test
  void removalByValueKeepsAValueThatChangedMeanwhile() {
    List<Consumer<ConcurrentMap<Integer, String>>> removals =
        List.of(
            map -> map.values().removeIf("stale"::equals),
            map -> map.entrySet().removeIf(entry -> entry.getValue().equals("stale")),
            map -> map.values().remove("stale"),
            map -> map.values().removeAll(List.of("stale")),
            map -> map.values().retainAll(List.of("first", "fresh")));
    // The other writer acts when the first entry is decoded, by when the second has been read.
    List<Runnable> writer = new ArrayList<>();
    Codec<String> interrupting =
        onDecode(
            () -> {
              writer.forEach(Runnable::run);
              writer.clear();
            });
    try (var db = open(Codec.INT, interrupting)) {
      for (var removal : removals) {
        db.asMap().putAll(Map.of(1, "first", 2, "stale", 3, "stale"));
        writer.add(() -> db.put(2, "fresh"));
        removal.accept(db.asMap());
        assertThat(Fixtures.content(db)).isEqualTo(Map.of(1, "first", 2, "fresh"));
      }
    }
  }

  @Test
  void onlyPutRemovesAnExpiry() {
    Fixtures.TestClock clock = new Fixtures.TestClock();
    try (var db = Fixtures.open(Options.defaults().clock(clock), DB.IN_MEMORY)) {
      ConcurrentMap<String, String> map = db.asMap();
      db.put("key", "0", Expiry.after(Duration.ofMinutes(1)));
      Map.Entry<String, String> entry = map.entrySet().iterator().next();
      entry.setValue("1");
      map.replace("key", "2");
      map.replace("key", "2", "3");
      map.merge("key", "4", String::concat);
      map.replaceAll((key, old) -> old + "5");
      assertThat(db.get("key")).contains("345");
      assertThat(db.expiresAt("key")).contains(clock.instant().plusSeconds(60));
      clock.advance(Duration.ofMinutes(2));
      entry.setValue("late");
      assertThat(db.get("key")).isEmpty();

      db.put("key", "0", Expiry.after(Duration.ofMinutes(1)));
      map.put("key", "1");
      assertThat(db.expiresAt("key")).isEmpty();
    }
  }

  @Test
  void readsNoMoreThanACallNeeds() {
    AtomicInteger decoded = new AtomicInteger();
    try (var db = open(Codec.INT, onDecode(decoded::incrementAndGet))) {
      ConcurrentMap<Integer, String> map = db.asMap();
      IntStream.range(0, 100).forEach(key -> db.put(key, "v" + key));
      long scans = db.stats().scans();
      assertThat(map.keySet().removeAll(List.of(0, 1))).isTrue();
      assertThat(db.stats().scans()).isEqualTo(scans);
      map.putAll(Map.of(2, "v2"));
      assertThat(map.keySet().toArray()).hasSize(98);
      assertThat(map.equals(Map.of(2, "v2"))).isFalse();
      assertThat(decoded).hasValue(0);
      assertThat(map.values().containsAll(List.of("v99", "v98", "v97"))).isTrue();
      map.values().clear();
      assertThat(decoded).hasValue(98);
    }
  }

  @Test
  void isEmptyStopsAtTheFirstKey() {
    AtomicInteger decoded = new AtomicInteger();
    try (var db = open(onDecode(decoded::incrementAndGet), Codec.INT)) {
      db.asMap().putAll(Map.of("a", 1, "b", 2));
      // A count would decode no key at all.
      assertThat(db.asMap().values().isEmpty()).isFalse();
      assertThat(decoded).hasValue(1);
    }
  }
}
