package io.kvlite.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.kvlite.db.Fixtures.TestClock;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Random operations across tables, and on a TreeMap for each, which must always agree. So must a
 * copy of each table that has only its change feed to go by.
 */
class TablesModelTest {
  private static final int SEEDS = Integer.getInteger("kvlite.model.seeds", 1);
  private static final int STEPS = 1200;
  private static final List<String> NAMES = List.of("a", "b", "c");

  /** Enough for a range to be too large to delete key by key. */
  private static final int FILL = 1300;

  /** The same order as {@link Codec#LONG}, in a column of blobs. */
  private static final Codec<Long> BLOBS = Codec.of("blob", Codec.LONG::encode, Codec.LONG::decode);

  private record Value(String text, Instant expiry) {}

  private record Span(Range<Long> range, long from, long through, boolean reverse) {
    NavigableMap<Long, Value> of(NavigableMap<Long, Value> rows) {
      NavigableMap<Long, Value> part = rows.subMap(from, true, through, true);
      return reverse ? part.descendingMap() : part;
    }
  }

  private record Mirror(ChangeFeed<Long, String> feed, NavigableMap<Long, Value> rows) {}

  private record Frozen(
      Snapshot<Long, String> snapshot,
      Map<String, Table<Long, String>> tables,
      Map<String, NavigableMap<Long, Value>> model) {}

  @TempDir Path dir;
  private final TestClock clock = new TestClock();
  private final Map<String, Table<Long, String>> tables = new TreeMap<>();
  private final Map<String, Mirror> mirrors = new TreeMap<>();
  private Map<String, NavigableMap<Long, Value>> model;
  private Frozen frozen;
  private Random random;
  private Backend backend;
  private Path path;
  private DB<Long, String> db;

  @ParameterizedTest
  @EnumSource(
      names = {"KVSQLITE", "TEMPORARY"},
      mode = EnumSource.Mode.EXCLUDE)
  void agreesWithTreeMaps(Backend backend) throws Exception {
    this.backend = backend;
    for (long seed = Fixtures.SEED; seed < Fixtures.SEED + SEEDS; seed++) {
      random = new Random(seed * 100L + backend.name().hashCode());
      path = dir.resolve("db" + seed);
      model = new TreeMap<>(Map.of("", new TreeMap<>()));
      open();
      int step = 0;
      try {
        for (; step < STEPS; step++) {
          step();
        }
        compareAll(db);
        compareMirrors();
        assertThat(db.check()).isEmpty();
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed + ", step " + step, e);
      } finally {
        db.close();
      }
    }
  }

  private void open() {
    db = backend.open(options(), path, Codec.LONG, Codec.STRING);
    frozen = null;
    tables.clear();
    mirrors.clear();
    model.keySet().forEach(this::adopt);
  }

  private Options options() {
    return backend.options.clock(clock);
  }

  private static Table<Long, String> table(DB<Long, String> of, String name) {
    return name.isEmpty()
        ? of
        : of.table(name, name.equals("b") ? BLOBS : Codec.LONG, Codec.STRING);
  }

  private void adopt(String name) {
    Table<Long, String> table = table(db, name);
    tables.put(name, table);
    ChangeFeed<Long, String> feed =
        table.subscribe(Range.all(), FeedOptions.defaults().snapshot(true));
    NavigableMap<Long, Value> rows = new TreeMap<>();
    try (Snapshot<Long, String> start = feed.snapshot();
        Cursor<Long, String> cursor = start.cursor()) {
      while (cursor.next()) {
        rows.put(cursor.key(), new Value(cursor.value(), cursor.expiresAt().orElse(Instant.MAX)));
      }
    }
    mirrors.put(name, new Mirror(feed, rows));
  }

  private void step() throws Exception {
    int dice = random.nextInt(1000);
    String name = anyOf(model);
    if (dice < 250) {
      long key = key();
      Value value = value();
      tables.get(name).put(key, value.text, expiry(value));
      model.get(name).put(key, value);
    } else if (dice < 350) {
      writeBatch();
    } else if (dice < 450) {
      transact();
    } else if (dice < 480) {
      Span span = span();
      assertThat(tables.get(name).pollFirst(span.range))
          .isEqualTo(text(span.of(model.get(name)).pollFirstEntry()));
    } else if (dice < 490) {
      Span span = span();
      tables.get(name).delRange(span.range);
      span.of(model.get(name)).clear();
    } else if (dice < 515) {
      fill(name);
    } else if (dice < 850) {
      read(tables.get(name), model.get(name));
    } else if (dice < 930) {
      useSnapshot();
    } else if (dice < 950) {
      clock.advance(Duration.ofSeconds(1));
      Instant now = clock.instant();
      model.values().forEach(rows -> rows.values().removeIf(row -> !row.expiry.isAfter(now)));
    } else if (dice < 975) {
      createOrDrop();
    } else {
      maintain();
    }
  }

  private void fill(String name) {
    String other = anyOf(model);
    Value value = new Value("filled", Instant.MAX);
    try (BulkLoad<Long, String> load = tables.get(other).bulkLoad()) {
      for (long key = 0; key < FILL; key++) {
        load.in(tables.get(name)).put(key, value.text);
        model.get(name).put(key, value);
      }
      load.put(-1L, value.text);
      model.get(other).put(-1L, value);
      load.commit();
    }
  }

  private void writeBatch() {
    WriteBatch<Long, String> batch = new WriteBatch<>();
    String home = anyOf(model);
    for (int i = random.nextInt(30); i > 0; i--) {
      String name = anyOf(model);
      WriteBatch<Long, String> part = name.equals(home) ? batch : batch.in(tables.get(name));
      edit(model.get(name), part::put, part::del, part::delRange);
    }
    tables.get(home).write(batch);
  }

  private void transact() {
    Map<String, NavigableMap<Long, Value>> draft = copy(model);
    boolean abort = random.nextInt(4) == 0;
    Throwable thrown =
        catchThrowable(
            () ->
                db.atomically(
                    transaction -> {
                      for (int i = random.nextInt(10); i > 0; i--) {
                        String name = anyOf(draft);
                        Transaction<Long, String> part = transaction.in(tables.get(name));
                        edit(draft.get(name), part::put, part::del, part::delRange);
                        read(part, draft.get(name));
                      }
                      if (abort) {
                        throw new ArithmeticException();
                      }
                    }));
    if (abort ? !(thrown instanceof ArithmeticException) : thrown != null) {
      throw new AssertionError(thrown);
    }
    model = abort ? model : draft;
  }

  private interface Put {
    void put(Long key, String value, Expiry expiry);
  }

  private void edit(
      NavigableMap<Long, Value> rows, Put put, Consumer<Long> del, Consumer<Range<Long>> delRange) {
    int dice = random.nextInt(40);
    long key = key();
    if (dice == 0) {
      Span span = span();
      delRange.accept(span.range);
      span.of(rows).clear();
    } else if (dice < 10) {
      del.accept(key);
      rows.remove(key);
    } else {
      Value value = value();
      put.put(key, value.text, expiry(value));
      rows.put(key, value);
    }
  }

  private void read(ReadView<Long, String> view, NavigableMap<Long, Value> rows) {
    long key = key();
    Span span = span();
    switch (random.nextInt(8)) {
      case 0 ->
          assertThat(view.scan(span.range).stream().toList())
              .isEqualTo(
                  span.of(rows).entrySet().stream().map(e -> text(e).orElseThrow()).toList());
      case 1 -> {
        assertThat(view.first(span.range)).isEqualTo(text(span.of(rows).firstEntry()));
        assertThat(view.last(span.range)).isEqualTo(text(span.of(rows).lastEntry()));
        assertThat(view.first()).isEqualTo(text(rows.firstEntry()));
        assertThat(view.last()).isEqualTo(text(rows.lastEntry()));
      }
      case 2 -> {
        assertThat(view.floor(key)).isEqualTo(text(rows.floorEntry(key)));
        assertThat(view.ceiling(key)).isEqualTo(text(rows.ceilingEntry(key)));
        assertThat(view.lower(key)).isEqualTo(text(rows.lowerEntry(key)));
        assertThat(view.higher(key)).isEqualTo(text(rows.higherEntry(key)));
      }
      case 3 -> {
        List<Long> keys = Stream.generate(this::key).limit(10).toList();
        assertThat(view.getAll(keys)).isEqualTo(keys.stream().map(k -> text(rows, k)).toList());
      }
      default -> assertThat(view.get(key)).isEqualTo(text(rows, key));
    }
  }

  private void useSnapshot() {
    if (frozen == null || random.nextInt(8) == 0) {
      if (frozen != null) {
        frozen.snapshot.close();
      }
      frozen = new Frozen(db.snapshot(), new TreeMap<>(tables), copy(model));
    }
    String name = anyOf(model);
    // A table that is newer than the snapshot is empty in it.
    boolean same = tables.get(name).equals(frozen.tables.get(name));
    read(frozen.snapshot.in(tables.get(name)), same ? frozen.model.get(name) : new TreeMap<>());
  }

  private void createOrDrop() {
    String name = NAMES.get(random.nextInt(NAMES.size()));
    if (!model.containsKey(name)) {
      model.put(name, new TreeMap<>());
      adopt(name);
    } else if (random.nextInt(3) == 0) {
      assertThat(db.dropTable(name)).isTrue();
      Stream.of(model, tables, mirrors).forEach(each -> each.remove(name));
    }
  }

  private void maintain() throws Exception {
    switch (random.nextInt(6)) {
      case 0 -> db.flush();
      case 1 -> db.compact();
      case 2 -> {
        Path copy = dir.resolve("backup");
        db.backup(copy);
        compareAll(copy);
        DB.destroy(copy);
      }
      case 3 -> compareMirrors();
      default -> {
        if (backend.persists()) {
          compareMirrors();
          (random.nextBoolean() ? (Runnable) db::close : (Runnable) db::closeQuickly).run();
          compareAll(path);
          open();
        }
      }
    }
  }

  private void compareAll(Path closed) {
    try (DB<Long, String> other =
        DB.open(options().readOnly(true), closed, Codec.LONG, Codec.STRING)) {
      compareAll(other);
    }
  }

  private void compareAll(DB<Long, String> in) {
    assertThat(in.tables().stream().map(TableDescription::name))
        .isEqualTo(model.keySet().stream().skip(1).toList());
    model.forEach(
        (name, rows) ->
            assertThat(table(in, name).scan().stream().toList())
                .isEqualTo(rows.entrySet().stream().map(e -> text(e).orElseThrow()).toList()));
  }

  /** Writes are in a feed at once, and only the expiries may have to be waited for. */
  private void compareMirrors() throws InterruptedException {
    for (Map.Entry<String, Mirror> each : mirrors.entrySet()) {
      Mirror mirror = each.getValue();
      while (follow(mirror, Duration.ZERO)) {
        // Takes all that has come.
      }
      while (mirror.rows.values().stream().anyMatch(row -> !row.expiry.isAfter(clock.instant()))) {
        assertThat(follow(mirror, Duration.ofMinutes(1))).as("an expiry came").isTrue();
      }
      assertThat(mirror.rows).isEqualTo(model.get(each.getKey()));
    }
  }

  private static boolean follow(Mirror mirror, Duration wait) throws InterruptedException {
    List<Change<Long, String>> changes = mirror.feed.poll(wait);
    for (Change<Long, String> change : changes) {
      Instant expiry = change.expiresAt().orElse(Instant.MAX);
      mirror.rows.compute(
          change.key(),
          (key, old) -> change.value().map(text -> new Value(text, expiry)).orElse(null));
    }
    return !changes.isEmpty();
  }

  private String anyOf(Map<String, ?> named) {
    return List.copyOf(named.keySet()).get(random.nextInt(named.size()));
  }

  /** The greatest begin with the byte that also begins a table's prefix. */
  private long key() {
    return switch (random.nextInt(8)) {
      case 0 -> Long.MAX_VALUE - random.nextInt(10);
      case 1 -> Long.MIN_VALUE + random.nextInt(10);
      case 2 -> random.nextInt(FILL);
      default -> random.nextInt(60) - 30;
    };
  }

  private Span span() {
    long one = key();
    long other = key();
    long from = Math.min(one, other);
    long through = Math.max(one, other);
    Range<Long> range = Range.from(from).and(Range.through(through));
    switch (random.nextInt(4)) {
      case 0 -> {
        range = Range.from(from);
        through = Long.MAX_VALUE;
      }
      case 1 -> {
        range = Range.through(through);
        from = Long.MIN_VALUE;
      }
      default -> {}
    }
    boolean reverse = random.nextBoolean();
    return new Span(reverse ? range.reversed() : range, from, through, reverse);
  }

  /** Some are too large for the key tree, and some expire. */
  private Value value() {
    int size = random.nextInt(20) == 0 ? 900 + random.nextInt(3000) : random.nextInt(20);
    return new Value(
        random.nextInt() + "v".repeat(size),
        random.nextInt(5) == 0 ? clock.instant().plusSeconds(1 + random.nextInt(5)) : Instant.MAX);
  }

  private static Expiry expiry(Value value) {
    return value.expiry.equals(Instant.MAX) ? Expiry.NEVER : Expiry.at(value.expiry);
  }

  private static Optional<String> text(Map<Long, Value> rows, long key) {
    return Optional.ofNullable(rows.get(key)).map(Value::text);
  }

  private static Optional<Map.Entry<Long, String>> text(Map.Entry<Long, Value> entry) {
    return Optional.ofNullable(entry).map(e -> Map.entry(e.getKey(), e.getValue().text));
  }

  private static Map<String, NavigableMap<Long, Value>> copy(
      Map<String, NavigableMap<Long, Value>> all) {
    Map<String, NavigableMap<Long, Value>> copy = new TreeMap<>();
    all.forEach((name, rows) -> copy.put(name, new TreeMap<>(rows)));
    return copy;
  }
}
