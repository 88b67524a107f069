package io.kvlite.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.BulkLoad;
import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Expiry;
import io.kvlite.db.Options;
import io.kvlite.db.Range;
import io.kvlite.db.Table;
import io.kvlite.db.WriteBatch;
import io.kvlite.db.WriteOptions;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * An endless series of batches, so that a database's last batch says all that it should hold. Each
 * makes the same edits in the default table and in a named one, and a third table comes and goes.
 */
final class Script {
  /** The campaign passes a fresh one. */
  static final long SEED = Long.getLong("kvlite.seed", 1);

  /** The key whose value is the number of the last batch. */
  static final int LAST = -1;

  /** The SQL for an empty database in format 1. */
  static final String FORMAT_1 =
      """
      PRAGMA page_size = 8192; PRAGMA application_id = 0x4B564C54; PRAGMA user_version = 1;
      CREATE TABLE meta(name TEXT PRIMARY KEY, value) WITHOUT ROWID;
      CREATE TABLE kv(key NOT NULL ON CONFLICT ROLLBACK PRIMARY KEY ON CONFLICT REPLACE,
        value, expiry INTEGER) WITHOUT ROWID;
      CREATE TABLE large(key PRIMARY KEY, value);
      CREATE INDEX IF NOT EXISTS expiring ON kv(expiry) WHERE expiry IS NOT NULL;
      INSERT INTO meta VALUES ('key_codec', 'int'), ('value_codec', 'string'), ('merged_log', '0');
      """;

  private static final int KEYS = 200;

  /** Enough keys, from {@link #KEYS} / 2 up, for their deletion to need a range tombstone. */
  private static final int LOADED = 1200;

  private static final Expiry DISTANT = Expiry.at(Instant.parse("2999-01-01T00:00:00Z"));

  private static final String COPY = "copy";
  private static final String PASSING = "passing";

  private final NavigableMap<Integer, String> model = new TreeMap<>();
  private int applied;

  static DB<Integer, String> open(Options options, Path path) {
    return DB.open(options, path, Codec.INT, Codec.STRING);
  }

  /** One batch in 25 is too large for a small buffer, and some values for the key tree. */
  private static void edits(int n, BiConsumer<Integer, String> put, Consumer<Integer> del) {
    Random random = new Random(n * 7919L + SEED);
    for (int i = 0; isLoad(n) && i < LOADED; i++) {
      put.accept(KEYS / 2 + i, Integer.toString(n));
    }
    for (int i = n % 25 == 0 ? 300 : random.nextInt(6); i >= 0; i--) {
      if (random.nextInt(5) == 0 && !isLoad(n)) {
        del.accept(random.nextInt(KEYS));
      } else {
        put.accept(random.nextInt(KEYS), n + "x".repeat(random.nextInt(i == 3 ? 3000 : 50)));
      }
    }
    put.accept(LAST, Integer.toString(n));
  }

  static boolean isSync(int n) {
    return n % 7 == 0 || isLoad(n) || followsDeletion(n);
  }

  private static boolean isLoad(int n) {
    return n % 50 == 12;
  }

  /**
   * Whether the loaded range is deleted first: by a write of its own, and in the copy by the batch.
   */
  private static boolean followsDeletion(int n) {
    return n % 50 == 19;
  }

  /** Writes batch number {@code n}, counting from 1. To write it again changes nothing. */
  static void write(DB<Integer, String> db, int n) {
    Table<Integer, String> copy = table(db, COPY);
    if (isLoad(n)) {
      try (BulkLoad<Integer, String> load = db.bulkLoad()) {
        edits(n, load::put, key -> {});
        edits(n, load.in(copy)::put, key -> {});
        load.commit();
      }
      return;
    }
    WriteBatch<Integer, String> batch = new WriteBatch<>();
    if (followsDeletion(n)) {
      db.delRange(Range.from(KEYS / 2));
      batch.in(copy).delRange(Range.from(KEYS / 2));
    } else if (n % 50 == 5) {
      batch.in(table(db, PASSING)).put(n, "x".repeat(2000));
    } else if (n % 50 == 11) {
      db.dropTable(PASSING);
    }
    for (WriteBatch<Integer, String> part : List.of(batch, batch.in(copy))) {
      edits(n, (key, value) -> part.put(key, value, key == 7 ? DISTANT : Expiry.NEVER), part::del);
    }
    db.write(isSync(n) ? WriteOptions.SYNC : WriteOptions.DEFAULT, batch);
  }

  private static Table<Integer, String> table(DB<Integer, String> db, String name) {
    return db.table(name, Codec.INT, Codec.STRING);
  }

  /** Null if there is no such table. */
  private static Map<Integer, String> content(DB<Integer, String> db, String name) {
    boolean exists = db.tables().stream().anyMatch(table -> table.name().equals(name));
    return exists ? new TreeMap<>(table(db, name).asMap()) : null;
  }

  static int last(DB<Integer, String> db) {
    return db.get(LAST).map(Integer::parseInt).orElse(0);
  }

  NavigableMap<Integer, String> after(int batches) {
    if (batches < applied) {
      model.clear();
      applied = 0;
    }
    while (applied < batches) {
      if (followsDeletion(++applied)) {
        model.tailMap(KEYS / 2).clear();
      }
      edits(applied, model::put, model::remove);
    }
    return model;
  }

  /** Checks that a database holds the first so many batches, whole, and returns how many. */
  int verify(DB<Integer, String> db, int least, int most) {
    int last = last(db);
    assertThat(last).as("the last batch").isBetween(least, most);
    Map<Integer, String> found = new TreeMap<>(db.asMap());
    boolean between = followsDeletion(last + 1) && found.equals(after(last).headMap(KEYS / 2));
    assertThat(between || found.equals(after(last))).as("whole batches up to " + last).isTrue();
    Map<Integer, String> copy = content(db, COPY);
    assertThat(after(last).equals(copy == null ? Map.of() : copy))
        .as("the copy at " + last)
        .isTrue();
    verifyPassing(content(db, PASSING), last);
    assertThat(db.check()).isEmpty();
    return last;
  }

  /** Its creation is synced, and so may outlive some batches before it. Its drop outlives none. */
  private static void verifyPassing(Map<Integer, String> found, int last) {
    int phase = last % 50;
    Set<Integer> filled = Set.of(last - phase + 5);
    boolean right =
        (phase >= 5 && phase <= 10)
            ? (found == null ? phase == 10 : found.keySet().equals(filled))
            : found == null || (found.isEmpty() && (phase < 5 || phase > 40));
    assertThat(right).as("the passing table at " + last + ": " + found).isTrue();
  }
}
