package io.kvlite.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KVStoreTest extends StoreFixture {
  @Test
  void followsAModel() {
    var random = new Random(Long.getLong("kvlite.seed", 1));
    Map<String, String> model = new HashMap<>();
    Map<String, String> committed = null;
    for (int step = 0; step < 10_000; step++) {
      String key = "k" + random.nextInt(30);
      String value = step + "é".repeat(random.nextInt(1 << random.nextInt(13)));
      switch (random.nextInt(7)) {
        case 0 ->
            assertThat(store.insertKey(key, value))
                .isEqualTo(model.putIfAbsent(key, value) == null);
        case 1 -> assertThat(store.setKey(key, value)).isEqualTo(model.replace(key, value) != null);
        case 2 -> assertThat(store.deleteKey(key)).isEqualTo(model.remove(key) != null);
        case 3 ->
            assertThat(store.ensureWithDefault(key, value))
                .isEqualTo(model.computeIfAbsent(key, k -> value));
        case 4 -> assertThat(store.exists(key)).isEqualTo(model.containsKey(key));
        case 5 ->
            assertThat(store.filterKeys("%")).isEqualTo(model.keySet().stream().sorted().toList());
        default -> {
          if (committed == null) {
            store.startTransaction();
            committed = new HashMap<>(model);
          } else if (random.nextBoolean()) {
            store.commitTransaction();
            committed = null;
          } else {
            store.rollbackTransaction();
            model = committed;
            committed = null;
          }
        }
      }
      assertThat(store.getString(key)).isEqualTo(Optional.ofNullable(model.get(key)));
    }
  }

  @Test
  void convertsAsSqliteDoes() {
    store.insertKey("text", "12.5 apples");
    store.insertKey("word", "value");
    store.insertKey("double", -3.75);
    store.insertKey("huge", 1e300);
    store.insertKey("long", Long.MIN_VALUE);
    store.insertKey("bytes", new byte[] {'7', (byte) 0xFF});
    assertThat(store.getLong("text")).hasValue(12);
    assertThat(store.getDouble("text")).hasValue(12.5);
    assertThat(store.getBytes("text")).contains("12.5 apples".getBytes(UTF_8));
    assertThat(store.getLong("word")).hasValue(0);
    assertThat(store.getLong("double")).hasValue(-3);
    assertThat(store.getString("double")).contains("-3.75");
    assertThat(store.getLong("huge")).hasValue(Long.MAX_VALUE);
    assertThat(store.getLong("long")).hasValue(Long.MIN_VALUE);
    assertThat(store.getDouble("long")).hasValue(-0x1p63);
    assertThat(store.getBytes("long")).contains("-9223372036854775808".getBytes(UTF_8));
    assertThat(store.getLong("bytes")).hasValue(7);
    assertThat(store.getString("bytes")).contains("7\uFFFD");
  }

  @ParameterizedTest
  @ValueSource(
      longs = {
        0x7ff8L << 48,
        0xfff8_0000_dead_beefL,
        0x7ffL << 52,
        0xfffL << 52,
        1L << 63,
        1,
        0x4008L << 48
      })
  void keepsADoubleBitForBit(long bits) {
    assertThat(store.insertKey("d", Double.longBitsToDouble(bits))).isTrue();
    assertThat(Double.doubleToRawLongBits(store.getDouble("d").orElseThrow())).isEqualTo(bits);
    assertThat(store.getMetaData("d").map(MetaData::type)).contains(DataType.FLOAT);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4095, 4096, 4097, 3_000_000})
  void keepsKeysAndValuesOfAnySize(int size) {
    byte[] value = new byte[size];
    new Random(size).nextBytes(value);
    String key = "k".repeat(size);
    assertThat(store.getBytes(key)).isEmpty();
    store.insertKey(key, value);
    assertThat(store.getBytes(key).orElseThrow()).isEqualTo(value);
    assertThat(store.filterKeys("%")).containsExactly(key);
  }

  @Test
  void keepsTextExactly() {
    List<String> keys =
        List.of("", "007", "7", "'; DROP TABLE kvstore; --", "a", "a\0b", "a\0c", "😀");
    keys.forEach(key -> store.insertKey(key, key));
    assertThat(keys).allSatisfy(key -> assertThat(store.getString(key)).contains(key));
    assertThat(store.filterKeys("%")).containsExactlyInAnyOrderElementsOf(keys);
    assertThat(store.filterKeys("a")).containsExactly("a");
    assertThat(store.filterKeys("a\0%")).containsExactly("a\0b", "a\0c");
    assertThat(sql("SELECT hex(value) FROM kvstore ORDER BY key DESC LIMIT 1"))
        .containsExactly("F09F9880");
    assertThatIllegalArgumentException().isThrownBy(() -> store.insertKey("\ud800", 1));
    assertThatIllegalArgumentException().isThrownBy(() -> store.setKey("a", "\ud800"));
  }

  private static String word(Random random, String... letters) {
    return random
        .ints(random.nextInt(6), 0, letters.length)
        .mapToObj(i -> letters[i])
        .collect(Collectors.joining());
  }

  @Test
  void filtersAsSqliteDoes() {
    var random = new Random(Long.getLong("kvlite.seed", 1));
    for (int i = 0; i < 500; i++) {
      store.insertKey(word(random, "a", "A", "b", "é", "😀", "%", "_", "\\"), i);
    }
    for (int i = 0; i < 500; i++) {
      String pattern = word(random, "a", "A", "é", "😀", "%", "%", "_", "\\");
      String glob = pattern.replace('%', '*').replace('_', '?');
      assertThat(store.filterKeys(pattern))
          .as(pattern)
          .isEqualTo(sql("SELECT key FROM kvstore WHERE key GLOB '" + glob + "' ORDER BY key"));
    }
    assertThatIllegalArgumentException().isThrownBy(() -> store.filterKeys("%".repeat(50_001)));
  }

  @Test
  void recordsMetaData() {
    assertThat(store.getMetaData("k")).isEmpty();
    Instant start = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    store.insertKey("k", 1);
    MetaData inserted = store.getMetaData("k").orElseThrow();
    assertThat(inserted.type()).isEqualTo(DataType.INTEGER);
    assertThat(inserted.updateCount()).isZero();
    assertThat(inserted.lastModified()).isBetween(start, Instant.now());
    store.insertKey("k", "a duplicate");
    assertThat(store.getMetaData("k")).contains(inserted);

    sql("UPDATE kvstore SET modified = 1.5");
    assertThat(store.getMetaData("k").map(MetaData::lastModified))
        .contains(Instant.ofEpochMilli(1500));
    store.setKey("k", new byte[0]);
    assertThat(store.getMetaData("k").map(MetaData::type)).contains(DataType.BLOB);
    store.setKey("k", "");
    MetaData updated = store.getMetaData("k").orElseThrow();
    assertThat(updated.type()).isEqualTo(DataType.TEXT);
    assertThat(updated.updateCount()).isEqualTo(2);
    assertThat(updated.lastModified()).isBetween(start, Instant.now());
  }

  @Test
  void ensuresEachType() {
    assertThat(store.ensureWithDefault("l", 1)).isEqualTo(1);
    assertThat(store.ensureWithDefault("l", 2)).isEqualTo(1);
    assertThat(store.ensureWithDefault("d", 0.5)).isEqualTo(0.5);
    assertThat(store.ensureWithDefault("d", "x")).isEqualTo("0.5");
    assertThat(store.ensureWithDefault("b", new byte[] {1})).containsExactly(1);
    assertThat(store.ensureWithDefault("b", new byte[] {2})).containsExactly(1);
  }

  @Test
  void refusesNulls() {
    List<Runnable> calls =
        List.of(
            () -> store.insertKey(null, 1),
            () -> store.insertKey("k", (byte[]) null),
            () -> store.setKey("k", (String) null),
            () -> store.getLong(null),
            () -> store.filterKeys(null),
            () -> store.runInTransaction(null),
            () -> new KVStore(null),
            () -> new KVStore(path(), null));
    calls.forEach(call -> assertThatNullPointerException().isThrownBy(call::run));
    assertThat(store.insertKey("k", 1)).isTrue();
  }

  @Test
  void refusesEveryCallAfterClose() {
    store.insertKey("k", 1);
    store.close();
    List<Runnable> calls =
        List.of(
            () -> store.insertKey("k", 1),
            () -> store.getLong("k"),
            () -> store.ensureWithDefault("k", 1),
            () -> store.filterKeys("%"),
            store::startTransaction,
            store::commitTransaction,
            store::rollbackTransaction,
            store::checkpoint,
            store::optimize,
            store::vacuum);
    calls.forEach(call -> assertThatIllegalStateException().isThrownBy(call::run));
    store = open();
    assertThat(store.getLong("k")).hasValue(1);
  }
}
