package io.kvlite.internal.db;

import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.file.DatabaseDirectory;
import io.kvlite.internal.db.log.LogReader;
import io.kvlite.internal.db.memtable.Memtable;
import io.kvlite.internal.db.protection.ValueChecksum;
import io.kvlite.internal.db.protection.ValueCipher;
import io.kvlite.internal.db.protection.ValueProtection;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.Row;
import io.kvlite.internal.db.sqlite.Catalog;
import io.kvlite.internal.db.sqlite.DataFile;
import io.kvlite.internal.db.sqlite.OpenMode;
import io.kvlite.internal.db.sqlite.ReadTransaction;
import io.kvlite.internal.db.sqlite.ReaderPool;
import io.kvlite.internal.db.sqlite.TableConnection;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An open database. Reads take no lock: they look in the memtables and then borrow a connection.
 * Writes are the business of {@link WritePath}. Safe for any number of threads.
 */
public final class Engine implements ReadSource, AutoCloseable {
  private static final Duration SUSPICIOUS_AGE = Duration.ofMinutes(10);

  public final Failures failures;
  public final Statistics counters = new Statistics();

  private final DataFile site;
  private final InstantSource clock;
  private final ReaderPool readers;
  private final BackgroundThread housekeeper;
  private final Supplier<Memtables> memtables;
  private final ReentrantLock closing = new ReentrantLock();
  private final @Nullable ValueCipher vault;

  /** Null if the database is read-only. */
  private final @Nullable WritePath writes;

  private volatile Catalog catalog;
  private volatile boolean closed;

  /** Opens a database whose values are encrypted under {@code key}, if there is one. */
  public static Engine open(Path path, EngineSettings options, String keyCodec, String valueCodec) {
    ValueCipher.Key key = options.key();
    Optional<String> owner = Optional.ofNullable(options.mode().owner());
    Catalog wanted =
        new Catalog(
            keyCodec,
            valueCodec,
            key == null ? null : "",
            options.checksums() && key == null,
            false);
    Supplier<Catalog> fresh =
        () -> key == null ? wanted : wanted.withWrappedKey(ValueCipher.wrapNewDataKey(key));
    DataFile site = DataFile.claim(path, options.mode(), wanted, fresh);
    TableConnection table = null;
    try {
      if (!options.mode().readOnly()) {
        site.admit(owner);
      }
      table = site.connect();
      Catalog found = site.readCatalog(table);
      found.require(wanted, site.failures);
      if (!options.mode().readOnly()) {
        owner.ifPresent(site::reserveFor);
      }
      if (found.checksums() && !wanted.checksums()) {
        // The database decides this, and a connection must know how values are stored.
        table.close();
        site.adopt(found);
        table = site.connect();
      }
      Engine engine =
          new Engine(site, table, found.kvsqlite() ? wanted.asKvsqlite(true) : found, options, key);
      engine.housekeeper.start();
      return engine;
    } catch (RuntimeException | Error e) {
      if (table != null) {
        table.close();
      }
      site.close();
      throw e;
    }
  }

  /** Reads what a database says of itself. */
  public static Catalog describe(Path path) {
    try {
      return describe(path, true);
    } catch (StorageException e) {
      if (e.code != Failures.READONLY_ROLLBACK) {
        throw e;
      }
      // A crash while opening or closing left a journal, which only a writer can roll back.
      return describe(path, false);
    }
  }

  private static Catalog describe(Path path, boolean readOnly) {
    try (DataFile site = DataFile.find(path, OpenMode.existing(readOnly));
        TableConnection table = site.connect()) {
      return site.readCatalog(table);
    }
  }

  public static void destroy(Path path) {
    DataFile.destroy(path);
  }

  private Engine(
      DataFile site,
      TableConnection table,
      Catalog catalog,
      EngineSettings options,
      ValueCipher.@Nullable Key key) {
    this.site = site;
    this.catalog = catalog;
    failures = site.failures;
    clock = options.clock();
    readers = new ReaderPool(site);
    housekeeper = new BackgroundThread(failures, this::keepHouse);
    String wrappedKey = catalog.wrappedKey();
    // Before anything is written, so that a wrong key leaves the files as they were.
    vault = key == null || wrappedKey == null ? null : new ValueCipher(wrappedKey, key, failures);
    if (options.mode().readOnly()) {
      Memtables unmerged = Memtables.of(readLogs(site.directory, table));
      memtables = () -> unmerged;
      writes = null;
      readers.adopt(table);
      if (!site.readsThroughWal()) {
        readers.beginRest();
      }
    } else {
      writes = new WritePath(site, table, readers, options, counters, housekeeper::wake);
      memtables = writes::memtables;
    }
  }

  private static Memtable readLogs(@Nullable DatabaseDirectory directory, TableConnection table) {
    Memtable memtable = new Memtable();
    if (directory != null) {
      LogReader.replay(directory, Catalog.mergedLog(table), memtable::reserveAndAdd);
    }
    return memtable;
  }

  public boolean isKvsqlite() {
    return catalog.kvsqlite();
  }

  /** What values pass through on their way to storage, if anything. */
  public @Nullable ValueProtection seal() {
    return catalog.checksums() ? new ValueChecksum(failures) : vault;
  }

  public long now() {
    return clock.millis();
  }

  public void requireOpen() {
    if (closed) {
      throw failures.closed();
    }
  }

  @Override
  public @Nullable Row get(byte[] key, byte @Nullable [] into) {
    Row row = latest(key, into);
    if (row.expiry() == Edit.NEVER) {
      return row;
    }
    return row.expiry() == Edit.DELETED ? null : row.ifLiveAt(now());
  }

  /** The row of a key, whether or not it is live. */
  Row latest(byte[] key, byte @Nullable [] into) {
    requireOpen();
    // In this order: a memtable is dropped only after the table has its content.
    Row row = memtables.get().get(key, into);
    return row != null ? row : readers.get(key, into);
  }

  @Override
  public SnapshotView view() {
    return view(ReadTransaction.Purpose.CURSOR, List.of(), LongUnaryOperator.identity());
  }

  public SnapshotView snapshot() {
    return view(ReadTransaction.Purpose.SNAPSHOT, List.of(), LongUnaryOperator.identity());
  }

  /**
   * The database as it is now, under some layers of the caller's.
   *
   * @param time given the present, says by what time rows have expired
   */
  SnapshotView view(
      ReadTransaction.Purpose purpose, List<SnapshotView.Layer> own, LongUnaryOperator time) {
    while (true) {
      requireOpen();
      List<SnapshotView.Layer> layers = new ArrayList<>(own);
      Memtables before = memtables.get();
      before.addLayers(layers);
      ReadTransaction pin = readers.pin(purpose, clock);
      // Otherwise the table could hold a write that came after those in the layers.
      if (memtables.get().equals(before)) {
        return new SnapshotView(layers, pin, time.applyAsLong(pin.time));
      }
      pin.close();
    }
  }

  private WritePath writes() {
    requireOpen();
    if (writes == null) {
      throw failures.of(StorageException.Kind.NOT_SUPPORTED, "the database is open read-only");
    }
    return writes;
  }

  public void write(Edits edits, boolean sync) {
    writes().write(edits, sync);
  }

  /** Runs work while no other write can happen, and then applies its writes as one. */
  public <T extends @Nullable Object> T transact(
      boolean sync, Function<TransactionBuffer, T> work) {
    return writes().transact(this, sync, work);
  }

  public void delete(Bounds range, boolean sync) {
    writes().delete(this, range, sync);
  }

  public void flush() {
    writes().flush();
  }

  public void compact() {
    writes().compact();
  }

  public void changeKey(ValueCipher.Key key) {
    WritePath writer = writes();
    if (vault == null) {
      throw failures.of(StorageException.Kind.NOT_SUPPORTED, "the database is not encrypted");
    }
    String wrapped = vault.wrapDataKey(key);
    writer.replaceWrappedKey(wrapped, () -> catalog = catalog.withWrappedKey(wrapped));
  }

  public void backup(Path target, LongConsumer progress) {
    try (SnapshotView view = view()) {
      Backup.write(view, catalog.asKvsqlite(false), target, progress);
    }
  }

  /** What is wrong with the structure of the SQLite file. */
  public List<String> checkStructure() {
    String queries = "PRAGMA integrity_check(20);" + (isKvsqlite() ? "" : Catalog.CONSISTENCY);
    try (SnapshotView view = view()) {
      return view.use(table -> table.run("check", queries)).stream()
          .filter(finding -> !finding.equals("ok"))
          .toList();
    }
  }

  public Statistics.Sizes sizes() {
    requireOpen();
    List<ReadTransaction> pins = readers.pins();
    long now = now();
    long oldest = pins.stream().mapToLong(pin -> pin.time).reduce(now, Math::min);
    int snapshots =
        (int) pins.stream().filter(pin -> pin.purpose == ReadTransaction.Purpose.SNAPSHOT).count();
    return readers.use(
        table -> {
          long pageSize = table.number("read", "PRAGMA page_size");
          return new Statistics.Sizes(
              pageSize * table.number("read", "PRAGMA page_count"),
              pageSize * table.number("read", "PRAGMA freelist_count"),
              table.walSize(),
              memtables.get().bytes(),
              pins.size() - snapshots,
              snapshots,
              Duration.ofMillis(now - oldest));
        });
  }

  private boolean keepHouse() {
    readers.trim();
    long now = now();
    for (ReadTransaction pin : readers.pins()) {
      if (!pin.reported && now - pin.time > SUSPICIOUS_AGE.toMillis()) {
        pin.reported = true;
        Failures.LOG.log(
            System.Logger.Level.WARNING,
            "{0}: a {1} has been open since {2}; the WAL grows until it is closed",
            failures.database(),
            pin.purpose.noun(),
            Instant.ofEpochMilli(pin.time));
      }
    }
    return writes != null && writes.keepHouse();
  }

  /** Releases everything, even if the last merge fails. A second caller waits for the first. */
  @Override
  public void close() {
    if (writes != null) {
      writes.requireNoTransaction();
    }
    closing.lock();
    try {
      if (!closed) {
        shutDown();
      }
    } finally {
      closing.unlock();
    }
  }

  private void shutDown() {
    // A resource list closes from the last to the first, and goes on after a failure.
    try (site;
        vault;
        writes;
        readers) {
      if (writes != null) {
        writes.refuseMore();
      }
      closed = true;
      housekeeper.stop();
    }
  }
}
