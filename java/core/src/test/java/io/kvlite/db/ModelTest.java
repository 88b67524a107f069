package io.kvlite.db;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.Fixtures.TestClock;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Random operations on a database and on a TreeMap, which must always agree. */
class ModelTest {
  /** Raise it for a long run: {@code -Dkvlite.model.seeds=100}. */
  private static final int SEEDS = Integer.getInteger("kvlite.model.seeds", 1);

  private static final int STEPS = SEEDS > 1 ? 4000 : 2000;

  /** In this alphabet, the order of Strings is that of their UTF-8. */
  private static final String LETTERS = "abc~é数";

  private record Value(String text, Instant expiry) {}

  /** A range, and what it means in the model. */
  private record Span(Range<String> range, Predicate<String> holds, boolean reverse) {}

  private record Frozen(Snapshot<String, String> snapshot, NavigableMap<String, Value> model) {}

  @TempDir Path dir;

  private final TestClock clock = new TestClock();
  private final List<Frozen> snapshots = new ArrayList<>();
  private NavigableMap<String, Value> model;
  private Random random;
  private Backend backend;
  private Path path;
  private DB<String, String> db;

  @ParameterizedTest
  @EnumSource
  void agreesWithATreeMap(Backend backend) {
    this.backend = backend;
    for (long seed = Fixtures.SEED; seed < Fixtures.SEED + SEEDS; seed++) {
      random = new Random(seed * 100L + backend.name().length());
      model = new TreeMap<>();
      path = dir.resolve("db" + seed);
      db = open(path);
      int step = 0;
      try {
        for (; step < STEPS; step++) {
          step();
        }
        assertThat(Fixtures.content(db)).containsExactlyEntriesOf(texts(model));
        assertThat(db.check()).isEmpty();
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed + ", step " + step, e);
      } finally {
        snapshots.clear();
        db.close();
      }
    }
  }

  private DB<String, String> open(Path at) {
    return backend.open(backend.options.clock(clock), at, Codec.STRING, Codec.STRING);
  }

  private void step() {
    int dice = random.nextInt(1000);
    if (dice < 400) {
      write();
    } else if (dice < 500) {
      changeAtomically();
    } else if (dice < 850) {
      read(db, model);
    } else if (dice < 950) {
      useSnapshots();
    } else if (dice < 985) {
      clock.advance(Duration.ofSeconds(1));
      model.values().removeIf(value -> !value.expiry.isAfter(clock.instant()));
    } else {
      maintain();
    }
  }

  private void write() {
    WriteOptions options = random.nextInt(50) == 0 ? WriteOptions.SYNC : WriteOptions.DEFAULT;
    int dice = random.nextInt(100);
    if (dice < 60) {
      String key = key();
      Value value = value();
      db.put(options, key, value.text, expiry(value));
      model.put(key, value);
    } else if (dice < 80) {
      String key = key();
      db.del(options, key);
      model.remove(key);
    } else if (dice < 99) {
      WriteBatch<String, String> batch = new WriteBatch<>();
      for (int i = random.nextInt(40); i > 0; i--) {
        edit(model, batch::put, batch::del);
      }
      db.write(options, batch);
    } else {
      Span span = span();
      db.delRange(options, span.range);
      model.keySet().removeIf(span.holds);
    }
  }

  private interface Put {
    void put(String key, String value, Expiry expiry);
  }

  private void edit(NavigableMap<String, Value> state, Put put, Consumer<String> del) {
    String key = key();
    if (random.nextInt(4) == 0) {
      del.accept(key);
      state.remove(key);
    } else {
      Value value = value();
      put.put(key, value.text, expiry(value));
      state.put(key, value);
    }
  }

  private void changeAtomically() {
    String key = key();
    Value old = model.get(key);
    String text = value().text;
    Value replaced = new Value(text, old == null ? Instant.MAX : old.expiry);
    switch (random.nextInt(4)) {
      case 0 -> {
        assertThat(db.putIfAbsent(key, text)).isEqualTo(old == null);
        model.putIfAbsent(key, replaced);
      }
      case 1 -> {
        boolean matches = old != null && random.nextBoolean();
        assertThat(db.compareAndSet(key, matches ? old.text : "?", text)).isEqualTo(matches);
        if (matches) {
          model.put(key, replaced);
        }
      }
      case 2 -> {
        Optional<String> result = Optional.of(text).filter(unused -> random.nextInt(3) > 0);
        UnaryOperator<Optional<String>> function =
            seen -> {
              assertThat(seen).isEqualTo(Optional.ofNullable(old).map(Value::text));
              return result;
            };
        assertThat(db.update(key, function)).isEqualTo(result);
        model.compute(key, (k, v) -> result.isPresent() ? replaced : null);
      }
      default -> transact();
    }
  }

  private void transact() {
    NavigableMap<String, Value> draft = new TreeMap<>(model);
    boolean abort = random.nextInt(4) == 0;
    try {
      model =
          db.transaction(
              transaction -> {
                for (int i = random.nextInt(8); i > 0; i--) {
                  edit(draft, transaction::put, transaction::del);
                  read(transaction, draft);
                }
                if (abort) {
                  throw new ArithmeticException();
                }
                return draft;
              });
      assertThat(abort).isFalse();
    } catch (ArithmeticException e) {
      assertThat(Fixtures.content(db)).isEqualTo(texts(model));
    }
  }

  private void read(ReadView<String, String> view, NavigableMap<String, Value> state) {
    Function<String, Optional<Value>> expected = key -> Optional.ofNullable(state.get(key));
    String key = key();
    switch (random.nextInt(8)) {
      case 0 -> {
        List<String> keys = Stream.generate(this::key).limit(random.nextInt(20)).toList();
        assertThat(view.getAll(keys))
            .isEqualTo(keys.stream().map(k -> expected.apply(k).map(Value::text)).toList());
      }
      case 1 -> {
        Span span = span();
        List<Map.Entry<String, String>> entries = entries(state, span);
        assertThat(view.scan(span.range).stream().toList()).isEqualTo(entries);
        assertThat(view.count(span.range)).isEqualTo(entries.size());
      }
      case 2 -> walk(view, state);
      case 3 -> {
        assertThat(view.contains(key)).isEqualTo(state.containsKey(key));
        assertThat(view.expiresAt(key))
            .isEqualTo(
                expected.apply(key).map(Value::expiry).filter(at -> !at.equals(Instant.MAX)));
      }
      case 4 -> {
        byte[] buffer = new byte[8192];
        int size = view.get(key, buffer);
        assertThat(size < 0 ? Optional.empty() : Optional.of(new String(buffer, 0, size, UTF_8)))
            .isEqualTo(expected.apply(key).map(Value::text));
      }
      default -> assertThat(view.get(key)).isEqualTo(expected.apply(key).map(Value::text));
    }
  }

  /** Moves a cursor at random, beside an index that may stand one past either end. */
  private void walk(ReadView<String, String> view, NavigableMap<String, Value> state) {
    Span span = span();
    List<Map.Entry<String, String>> entries = entries(state, span);
    try (Cursor<String, String> cursor = view.cursor(span.range)) {
      int at = -1;
      for (int i = 0; i < 30; i++) {
        int dice = random.nextInt(10);
        boolean found;
        if (dice == 0) {
          String key = key();
          int sign = span.reverse ? -1 : 1;
          at = (int) entries.stream().filter(e -> sign * e.getKey().compareTo(key) < 0).count();
          found = cursor.seek(key);
        } else if (dice == 1) {
          at = entries.size() - 1;
          found = cursor.seekToLast();
        } else if (dice == 2 || i == 0) {
          at = 0;
          found = cursor.seekToFirst();
        } else if (dice < 7) {
          at = Math.min(at + 1, entries.size());
          found = cursor.next();
        } else {
          at = Math.max(at - 1, -1);
          found = cursor.previous();
        }
        assertThat(found).isEqualTo(at >= 0 && at < entries.size());
        if (found) {
          assertThat(Map.entry(cursor.key(), cursor.value())).isEqualTo(entries.get(at));
          assertThat(cursor.expiresAt().orElse(Instant.MAX))
              .isEqualTo(state.get(cursor.key()).expiry);
        }
      }
    }
  }

  private void useSnapshots() {
    if (snapshots.isEmpty() || random.nextInt(10) == 0) {
      snapshots.add(new Frozen(db.snapshot(), new TreeMap<>(model)));
    }
    Frozen frozen = snapshots.get(random.nextInt(snapshots.size()));
    read(frozen.snapshot, frozen.model);
    if (random.nextInt(6) == 0) {
      frozen.snapshot.close();
      snapshots.remove(frozen);
    }
  }

  private void maintain() {
    switch (random.nextInt(6)) {
      case 0 -> db.flush();
      case 1 -> db.compact();
      case 2 -> {
        Path copy = dir.resolve("backup");
        db.backup(copy);
        try (DB<String, String> backup = Fixtures.open(backend.options.clock(clock), copy)) {
          assertThat(Fixtures.content(backup)).isEqualTo(texts(model));
        }
        DB.destroy(copy);
      }
      default -> reopen();
    }
  }

  private void reopen() {
    if (backend.persists()) {
      snapshots.clear();
      if (random.nextBoolean()) {
        db.close();
      } else {
        db.closeQuickly();
      }
      try (DB<String, String> reader =
          Fixtures.open(backend.options.clock(clock).readOnly(true), path)) {
        read(reader, model);
      }
      db = open(path);
    }
  }

  private String key() {
    StringBuilder key = new StringBuilder(random.nextInt(8) == 0 ? "a shared prefix, " : "");
    for (int i = random.nextInt(5); i > 0; i--) {
      key.append(LETTERS.charAt(random.nextInt(LETTERS.length())));
    }
    return key.toString();
  }

  /** Some are too large for the key tree, and some expire. */
  private Value value() {
    int size = random.nextInt(20) == 0 ? 900 + random.nextInt(3000) : random.nextInt(20);
    boolean expires = backend != Backend.KVSQLITE && random.nextInt(5) == 0;
    return new Value(
        size == 0 ? "" : random.nextInt() + "v".repeat(size),
        expires ? clock.instant().plusSeconds(1 + random.nextInt(10)) : Instant.MAX);
  }

  private Expiry expiry(Value value) {
    if (value.expiry.equals(Instant.MAX)) {
      return Expiry.NEVER;
    }
    return random.nextBoolean()
        ? Expiry.at(value.expiry)
        : Expiry.after(Duration.between(clock.instant(), value.expiry));
  }

  private Span span() {
    Span first = limit();
    Span second = random.nextBoolean() ? limit() : first;
    Range<String> range = first.range.and(second.range);
    boolean reverse = random.nextBoolean();
    return new Span(reverse ? range.reversed() : range, first.holds.and(second.holds), reverse);
  }

  private Span limit() {
    String key = key();
    return switch (random.nextInt(6)) {
      case 0 -> new Span(Range.from(key), k -> k.compareTo(key) >= 0, false);
      case 1 -> new Span(Range.after(key), k -> k.compareTo(key) > 0, false);
      case 2 -> new Span(Range.through(key), k -> k.compareTo(key) <= 0, false);
      case 3 -> new Span(Range.before(key), k -> k.compareTo(key) < 0, false);
      case 4 -> new Span(Range.prefix(key), k -> k.startsWith(key), false);
      default -> new Span(Range.all(), k -> true, false);
    };
  }

  private static List<Map.Entry<String, String>> entries(
      NavigableMap<String, Value> state, Span span) {
    return (span.reverse ? state.descendingMap() : state)
        .entrySet().stream()
            .filter(entry -> span.holds.test(entry.getKey()))
            .map(entry -> Map.entry(entry.getKey(), entry.getValue().text))
            .toList();
  }

  private static Map<String, String> texts(NavigableMap<String, Value> state) {
    Map<String, String> texts = new TreeMap<>();
    state.forEach((key, value) -> texts.put(key, value.text));
    return texts;
  }
}
