package io.kvlite.db;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.Fixtures.TestClock;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A model test like {@link ModelTest}, with many times more keys than the buffer holds. It is for
 * what needs that: spills, folds, merges, large range deletions, long series of dead rows and bulk
 * loads.
 */
class RunModelTest {
  private static final int SEEDS = Integer.getInteger("kvlite.model.seeds", 1);
  private static final int STEPS = 1200;
  private static final int KEYS = 12_000;

  private record Value(String text, Instant expiry) {}

  private record Frozen(
      Snapshot<Integer, String> snapshot, NavigableMap<Integer, Value> model, Instant time) {}

  @TempDir Path dir;

  private final TestClock clock = new TestClock();
  private final List<Frozen> snapshots = new ArrayList<>();
  private NavigableMap<Integer, Value> model;
  private Random random;
  private DB<Integer, String> db;
  private int mostRuns;

  @ParameterizedTest
  @ValueSource(longs = {8 << 10, 256 << 10})
  void agreesWithATreeMap(long buffer) throws IOException {
    for (int round = 0; round < SEEDS; round++) {
      long seed = Fixtures.SEED + round;
      random = new Random(seed * 1000 + buffer);
      model = new TreeMap<>();
      Path path = dir.resolve("db" + round);
      Options options = Options.defaults().writeBufferSize(buffer).clock(clock);
      db = open(options, path);
      int step = 0;
      try {
        for (; step < STEPS; step++) {
          step(options, path);
          mostRuns = Math.max(mostRuns, Fixtures.runs(path).size());
        }
        assertThat(db.check()).isEmpty();
        db.close();
        assertThat(Fixtures.files(path)).containsOnlyKeys("data.sqlite");
        db = open(options, path);
        assertThat(db.scan().stream().toList()).isEqualTo(live(model, clock.instant()).toList());
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed + ", step " + step, e);
      } finally {
        snapshots.clear();
        db.close();
      }
    }
    assertThat(mostRuns).as("runs at once").isGreaterThan(2);
  }

  private static DB<Integer, String> open(Options options, Path path) {
    return DB.open(options, path, Codec.INT, Codec.STRING);
  }

  private void step(Options options, Path path) {
    int dice = random.nextInt(200);
    if (dice < 70) {
      writeBatch();
    } else if (dice < 85) {
      int from = key();
      int before = from + (dice < 82 ? random.nextInt(300) : random.nextInt(KEYS / 2));
      db.delRange(Range.between(from, before));
      model.subMap(from, before).clear();
    } else if (dice < 92) {
      bulkLoad();
    } else if (dice < 102) {
      takeFromTheHead();
    } else if (dice < 170) {
      read(db, model, clock.instant());
    } else if (dice < 192) {
      useSnapshots();
    } else if (dice < 198) {
      clock.advance(Duration.ofSeconds(1));
    } else {
      snapshots.clear();
      db.closeQuickly();
      try (DB<Integer, String> reader = open(options.readOnly(true), path)) {
        read(reader, model, clock.instant());
      }
      db = open(options, path);
    }
  }

  /** Half of the keys are among a few, so that scans and writes meet in the same dead ranges. */
  private int key() {
    return random.nextInt(random.nextBoolean() ? KEYS : 600);
  }

  private Value value(Instant expiry) {
    int size = random.nextInt(200) == 0 ? 2000 + random.nextInt(4000) : random.nextInt(30);
    return new Value(random.nextInt() + "v".repeat(size), expiry);
  }

  /** Scattered keys or neighbours, which are put, put to expire together, or deleted. */
  private void writeBatch() {
    WriteBatch<Integer, String> batch = new WriteBatch<>();
    int kind = random.nextInt(8);
    int first = key();
    int size = 1 + random.nextInt(random.nextInt(4) == 0 ? 200 : 25);
    for (int i = 0; i < size; i++) {
      int key = kind < 4 ? key() : first + i;
      if (kind == 7 || random.nextInt(20) == 0) {
        batch.del(key);
        model.remove(key);
      } else {
        Value value = value(kind == 6 ? clock.instant().plusSeconds(2) : Instant.MAX);
        batch.put(key, value.text, kind == 6 ? Expiry.at(value.expiry) : Expiry.NEVER);
        model.put(key, value);
      }
    }
    db.write(batch);
  }

  private void bulkLoad() {
    Map<Integer, Value> added = new HashMap<>();
    try (BulkLoad<Integer, String> load = db.bulkLoad()) {
      for (int i = random.nextInt(4000); i >= 0; i--) {
        int key = key();
        Value value = value(Instant.MAX);
        load.put(key, value.text);
        added.put(key, value);
      }
      read(db, model, clock.instant());
      if (random.nextInt(4) > 0) {
        load.commit();
        model.putAll(added);
      }
    }
  }

  /** As a queue or a stack is used, and in one transaction, which has dead rows of its own. */
  private void takeFromTheHead() {
    boolean reverse = random.nextBoolean();
    db.transaction(
        transaction -> {
          for (int i = random.nextInt(80); i > 0; i--) {
            Optional<Integer> head =
                live(reverse ? model.descendingMap() : model, clock.instant())
                    .map(Map.Entry::getKey)
                    .findFirst();
            Range<Integer> all = reverse ? Range.<Integer>all().reversed() : Range.all();
            try (Stream<Integer> keys = transaction.scan(all).keys()) {
              assertThat(keys.findFirst()).isEqualTo(head);
            }
            head.ifPresent(transaction::del);
            head.ifPresent(model::remove);
            if (i % 35 == 0) {
              int back = head.orElse(0) + (reverse ? 10 : -10);
              model.put(back, value(Instant.MAX));
              transaction.put(back, model.get(back).text);
            }
          }
          return null;
        });
  }

  private void read(
      ReadView<Integer, String> view, NavigableMap<Integer, Value> state, Instant now) {
    List<Integer> keys = Stream.generate(this::key).limit(10).toList();
    List<Optional<String>> expected =
        keys.stream()
            .map(
                key ->
                    Optional.ofNullable(state.get(key))
                        .filter(v -> v.expiry.isAfter(now))
                        .map(Value::text))
            .toList();
    assertThat(keys.stream().map(view::get).toList()).isEqualTo(expected);
    assertThat(view.getAll(keys)).isEqualTo(expected);
    assertThat(view.contains(keys.get(0))).isEqualTo(expected.get(0).isPresent());

    int from = key() - 50;
    int before = from + random.nextInt(random.nextInt(10) == 0 ? KEYS : 700);
    boolean reverse = random.nextBoolean();
    Range<Integer> range = Range.between(from, before);
    NavigableMap<Integer, Value> part = state.subMap(from, true, before, false);
    assertThat(view.scan(reverse ? range.reversed() : range).stream().toList())
        .isEqualTo(live(reverse ? part.descendingMap() : part, now).toList());
  }

  private void useSnapshots() {
    if (snapshots.size() < 3) {
      snapshots.add(new Frozen(db.snapshot(), new TreeMap<>(model), clock.instant()));
    }
    Frozen frozen = snapshots.get(random.nextInt(snapshots.size()));
    read(frozen.snapshot, frozen.model, frozen.time);
    if (random.nextInt(4) == 0) {
      frozen.snapshot.close();
      snapshots.removeIf(each -> each.snapshot.equals(frozen.snapshot));
    }
  }

  private static Stream<Map.Entry<Integer, String>> live(Map<Integer, Value> state, Instant now) {
    return state.entrySet().stream()
        .filter(entry -> entry.getValue().expiry.isAfter(now))
        .map(entry -> Map.entry(entry.getKey(), entry.getValue().text));
  }
}
