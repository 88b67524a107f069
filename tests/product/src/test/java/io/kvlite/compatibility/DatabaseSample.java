package io.kvlite.compatibility;

import io.kvlite.db.DB;
import io.kvlite.db.EncryptionKey;
import io.kvlite.db.Expiry;
import io.kvlite.db.Options;
import io.kvlite.db.WriteBatch;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * A database that releases record: how it is written, and so what it holds. Add samples freely, but
 * never change one that a release has recorded.
 */
record DatabaseSample<K, V>(
    Column<K> keys, Column<V> values, int size, Protection protection, Ending ending) {

  /** The recorder's time, and instants that the tests find past and to come. */
  static final Instant RECORDED = Instant.parse("2020-01-01T00:00:00Z");

  private static final Instant PAST = Instant.parse("2021-01-01T00:00:00Z");
  private static final Instant FUTURE = Instant.parse("2999-01-31T12:00:00.123Z");

  /** The rounds of {@link #changes} that a recorded database has had. */
  static final int ROUNDS = 3;

  private static final int USUAL_SIZE = 50;

  enum Protection {
    PLAIN(options -> options),
    CHECKSUMS(options -> options.checksums(true)),
    RAW_KEY(
        options ->
            options.encryptionKey(
                EncryptionKey.of(HexFormat.of().parseHex("0123456789abcdef".repeat(4))))),
    PASSPHRASE(options -> options.encryptionKey(EncryptionKey.passphrase("sésame")));

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    private final UnaryOperator<Options> setting;

    Protection(UnaryOperator<Options> setting) {
      this.setting = setting;
    }
  }

  /** The state that the files are left in. */
  enum Ending {
    CLOSED,
    /** The copy that {@code backup} made. */
    BACKUP,
    /** Killed with the last two rounds in a log. */
    LOG,
    /** Killed with the last two rounds in a log each. */
    TWO_LOGS,
    /** Killed with the second round in SQLite's WAL, and the third in a log. */
    WAL
  }

  /** A put, or with no value a delete. */
  record Change<K, V>(K key, Optional<V> value, Optional<Instant> expiry) {
    boolean lives() {
      return value.isPresent() && !expiry.equals(Optional.of(PAST));
    }
  }

  static List<DatabaseSample<?, ?>> all() {
    List<DatabaseSample<?, ?>> samples = new ArrayList<>();
    for (int i = 0; i < Column.ALL.size(); i++) {
      Column<?> keys = Column.ALL.get(i);
      Column<?> values = Column.ALL.get((i + 1) % Column.ALL.size());
      for (var protection : List.of(Protection.PLAIN, Protection.CHECKSUMS, Protection.RAW_KEY)) {
        for (var ending : List.of(Ending.CLOSED, Ending.LOG)) {
          samples.add(new DatabaseSample<>(keys, values, USUAL_SIZE, protection, ending));
        }
      }
    }
    for (Ending ending : Ending.values()) {
      samples.add(
          new DatabaseSample<>(Column.LONG, Column.STRING, 1_000, Protection.PLAIN, ending));
    }
    for (var ending : List.of(Ending.CLOSED, Ending.WAL)) {
      samples.add(new DatabaseSample<>(Column.INT, Column.HUGE, 20, Protection.PLAIN, ending));
      samples.add(
          new DatabaseSample<>(
              Column.STRING, Column.STRING, USUAL_SIZE, Protection.PASSPHRASE, ending));
    }
    return samples;
  }

  /** Whether releases also record its dump. */
  boolean dumped() {
    return size == USUAL_SIZE && protection == Protection.PLAIN && ending == Ending.LOG;
  }

  Options options() {
    return protection.setting.apply(Options.defaults());
  }

  DB<K, V> open(Options options, Path path) {
    return DB.open(options, path, keys.codec(), values.codec());
  }

  /**
   * Round 0 writes every key. The extreme keys and values then move on by one in each round, and
   * stay alive. Of the others, a later round changes a part, so that each round leaves some that
   * last, some that will expire, some that have expired and some that are deleted.
   */
  List<Change<K, V>> changes(int round) {
    List<K> all = keys.keys(size);
    int extremes = Math.max(keys.edges().size(), values.extremes().size() + 1);
    List<Change<K, V>> changes = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      K key = all.get(i);
      if (i < extremes) {
        V value = values.value((i + round) % extremes);
        changes.add(new Change<>(key, Optional.of(value), Optional.empty()));
      } else if (round == 0 || i % (ROUNDS + 1) == round) {
        Optional<V> value = Optional.of(values.value(i + round));
        changes.add(
            switch ((i / (ROUNDS + 1) + round) % 4) {
              case 0 -> new Change<>(key, value, Optional.empty());
              case 1 -> new Change<>(key, value, Optional.of(FUTURE));
              case 2 -> new Change<>(key, value, Optional.of(PAST));
              default -> new Change<>(key, Optional.empty(), Optional.empty());
            });
      }
    }
    return changes;
  }

  /** Writes a round, in batches of growing size. */
  void write(DB<K, V> db, int round) {
    var batch = new WriteBatch<K, V>();
    int limit = 1;
    for (Change<K, V> change : changes(round)) {
      Expiry expiry = change.expiry().map(Expiry::at).orElse(Expiry.NEVER);
      change
          .value()
          .ifPresentOrElse(
              value -> batch.put(change.key(), value, expiry), () -> batch.del(change.key()));
      if (batch.size() == limit) {
        db.write(batch);
        batch.clear();
        limit++;
      }
    }
    db.write(batch);
  }

  /** The last change of each key in so many rounds, in the keys' order. */
  List<Change<K, V>> after(int rounds) {
    NavigableMap<K, Change<K, V>> last = new TreeMap<>(keys.order());
    for (int round = 0; round < rounds; round++) {
      changes(round).forEach(change -> last.put(change.key(), change));
    }
    return List.copyOf(last.values());
  }

  /** The name of its directory. */
  @Override
  public String toString() {
    return "%s-%s-%s-%s-%s"
        .formatted(keys.codec().name(), values.codec().name(), size, protection, ending)
        .toLowerCase(Locale.ROOT);
  }
}
