package io.kvlite.server.backend;

import io.kvlite.db.DB;
import io.kvlite.db.Options;
import io.kvlite.db.ReadView;
import io.kvlite.db.Snapshot;
import io.kvlite.db.Table;
import io.kvlite.db.Transaction;
import io.kvlite.server.backend.KeyEvent.Category;
import io.kvlite.server.backend.KeyRows.HeaderHint;
import io.kvlite.server.collection.Dice;
import io.kvlite.server.resp.ClientLimits;
import java.time.InstantSource;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link DB} as the source of {@link Keyspace}s: it opens the snapshots and transactions that
 * they read and write, and does what follows a commit. Safe for any number of threads.
 */
final class DbKeyspace<K, V> {
  private static final long CACHE_SIZE = Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 10);

  final DB<K, V> db;
  final WriteSequencer sequencer = new WriteSequencer();
  final InstantSource clock;
  final ClientLimits limits;
  final ScanCursors cursors = new ScanCursors();
  final LongAdder hits = new LongAdder();
  final LongAdder misses = new LongAdder();
  final CensusKeeper census = new CensusKeeper(this);
  final Housekeeper housekeeper = new Housekeeper(this::keepHouse);

  /** The strings of database 0 as they are now. */
  final PlainRows<K, V> plain;

  private final ElementCache cache = new ElementCache(CACHE_SIZE);
  private final Reclaimer reclaimer = new Reclaimer();
  private final boolean readOnly;

  /** Used in the writers' turn. */
  private @Nullable HeaderHint hint;

  private volatile @Nullable ServerTables tables;
  private volatile Set<Category> wanted = EnumSet.noneOf(Category.class);
  private volatile KeyListener listener = events -> {};

  /** Takes over a database, which was opened with these options. */
  DbKeyspace(
      DB<K, V> db, WireCodec<K> keys, WireCodec<V> values, Options options, ClientLimits limits) {
    this.db = db;
    this.limits = limits;
    plain = new PlainRows<>(db, keys, values);
    clock = options.clock();
    readOnly = options.readOnly();
    try {
      tables = ServerTables.find(db);
    } catch (RuntimeException | Error e) {
      db.closeQuickly();
      throw e;
    }
    if (tables != null) {
      housekeeper.wake();
    }
  }

  /**
   * The keys as they are from moment to moment, for one command or transaction.
   *
   * @param level the {@link FeatureLevel} whose behaviour it must have
   */
  Keyspace live(int database, long seed, int level) {
    return new Keyspace(this, database, new Dice(seed), level, null, null);
  }

  /** Whether there can be anything but strings of database 0. */
  boolean hasTables() {
    return tables != null;
  }

  /** Whether no database has a key. */
  boolean isEmpty() {
    return frozen(
        rows ->
            IntStream.range(0, Keyspace.DATABASES)
                .allMatch(database -> rows.page(database, null, 1).isEmpty()));
  }

  /** The rows as they are from one lookup to the next. */
  KeyRows unfrozen() {
    return rows(db, tables, table -> table);
  }

  /** Runs work on the rows at one point in time. */
  <T extends @Nullable Object> T frozen(Function<KeyRows, T> work) {
    try (FrozenRows frozen = freeze()) {
      return work.apply(frozen.rows());
    }
  }

  /** The rows at one point in time, until it is closed. */
  record FrozenRows(KeyRows rows, Snapshot<?, ?> snapshot) implements AutoCloseable {
    @Override
    public void close() {
      snapshot.close();
    }
  }

  FrozenRows freeze() {
    Snapshot<K, V> snapshot = db.snapshot();
    // Read second, so that it is not null if the snapshot has rows in them.
    return new FrozenRows(rows(snapshot, tables, snapshot::in), snapshot);
  }

  private KeyRows rows(
      ReadView<K, V> view,
      @Nullable ServerTables known,
      Function<Table<byte[], byte[]>, ReadView<byte[], byte[]>> in) {
    return new KeyRows(
        plain.through(view),
        new BufferedRows(known == null ? null : in.apply(known.keys()), DbKeyspace::refuseWrite),
        new BufferedRows(
            known == null ? null : in.apply(known.elements()), DbKeyspace::refuseWrite),
        clock.millis());
  }

  private static Transaction<byte[], byte[]> refuseWrite() {
    throw new IllegalStateException("only a transaction can be written");
  }

  /** Runs work as one transaction. If it throws, nothing is written. */
  <T> T transact(Function<KeyWriter, T> work) {
    record Committed<R>(R result, KeyWriter writer) {}
    return sequencer.inTurn(
        () -> {
          long begun = census.isKept() ? clock.millis() : KeyWriter.UNCOUNTED;
          census.expire();
          Committed<T> done =
              db.transaction(
                  transaction -> {
                    KeyWriter writer = writer(transaction, begun);
                    T result = work.apply(writer);
                    writer.flush();
                    return new Committed<>(result, writer);
                  });
          follow(done.writer);
          return done.result;
        });
  }

  private KeyWriter writer(Transaction<K, V> transaction, long begun) {
    KeyRows rows =
        new KeyRows(
            plain.through(transaction),
            buffered(transaction, ServerTables::keys),
            buffered(transaction, ServerTables::elements).through(cache),
            clock.millis());
    rows.inherit(hint);
    hint = null;
    return new KeyWriter(this, rows, buffered(transaction, ServerTables::garbage), begun);
  }

  private BufferedRows buffered(
      Transaction<K, V> transaction, Function<ServerTables, Table<byte[], byte[]>> which) {
    ServerTables known = tables;
    return new BufferedRows(
        known == null ? null : transaction.in(which.apply(known)),
        () -> transaction.in(which.apply(requireTables())));
  }

  private ServerTables requireTables() {
    ServerTables known = tables;
    if (known == null) {
      known = ServerTables.open(db);
      tables = known;
    }
    return known;
  }

  private void follow(KeyWriter writer) {
    hint = writer.rows.leave();
    writer.rows.elements.committed();
    if (writer.garbageDue != Long.MAX_VALUE) {
      reclaimer.follow(writer);
      housekeeper.wake();
    }
    if (writer.changes != null) {
      census.follow(writer.changes);
    }
    deliver(writer.events);
  }

  /**
   * Sets a string of database 0 without a transaction, and returns true, unless something needs to
   * know what it replaces.
   */
  boolean putBlindly(byte[] key, byte[] value, long expiry) {
    return sequencer.inTurn(
        () -> {
          ServerTables known = tables;
          if (census.isKept()
              || wants(Category.STRING)
              || wants(Category.GENERIC)
              || wants(Category.NEW)
              || (known != null && hasHeader(known, key))) {
            return false;
          }
          plain.putAlone(key, value, expiry, () -> sequencer.announce(0, key));
          return true;
        });
  }

  private static boolean hasHeader(ServerTables known, byte[] key) {
    return key.length <= ServerTables.LONGEST_KEY
        && known.keys().contains(ServerTables.rowKey(0, key));
  }

  void listen(Set<Category> kinds, KeyListener listener) {
    Set<Category> copy = EnumSet.noneOf(Category.class);
    copy.addAll(kinds);
    this.listener = listener;
    wanted = copy;
    if (wants(Category.EXPIRED) && census.isBehind()) {
      // The first page at once, so that a small database misses no expiry.
      sequencer.inTurn(census::catchUp);
    }
  }

  boolean wants(Category kind) {
    return wanted.contains(kind);
  }

  /** Call it in turn, and outside any transaction. */
  void deliver(List<KeyEvent> events) {
    if (!events.isEmpty()) {
      sequencer.committed();
      listener.committed(events);
    }
  }

  /** The time at which there is next something to report or to free, or {@code Long.MAX_VALUE}. */
  long nextExpiry() {
    long garbage = tables == null ? Long.MAX_VALUE : reclaimer.due();
    return Math.min(census.nextReport(), garbage > clock.millis() ? garbage : Long.MAX_VALUE);
  }

  private boolean keepHouse() {
    boolean more = census.isBehind() && sequencer.inTurn(census::catchUp);
    ServerTables known = tables;
    if (known != null && !readOnly && reclaimer.due() <= clock.millis()) {
      sequencer.inTurn(() -> reclaimer.step(known, clock.millis()));
      more = true;
    }
    sequencer.giveWay();
    return more;
  }

  void close(boolean quickly) {
    housekeeper.close();
    sequencer.inTurn(census::drop);
    if (quickly) {
      db.closeQuickly();
    } else {
      db.close();
    }
  }
}
