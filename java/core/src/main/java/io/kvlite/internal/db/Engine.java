package io.kvlite.internal.db;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.protection.ValueChecksum;
import io.kvlite.internal.db.protection.ValueCipher;
import io.kvlite.internal.db.protection.ValueProtection;
import io.kvlite.internal.db.read.Layers;
import io.kvlite.internal.db.read.OpenViews;
import io.kvlite.internal.db.read.ReadPath;
import io.kvlite.internal.db.read.SnapshotView;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.run.RunFiles;
import io.kvlite.internal.db.run.RunSet;
import io.kvlite.internal.db.sqlite.Catalog;
import io.kvlite.internal.db.sqlite.DataFile;
import io.kvlite.internal.db.sqlite.NamedTable;
import io.kvlite.internal.db.sqlite.ReaderPool;
import io.kvlite.internal.db.sqlite.Schema;
import io.kvlite.internal.db.stats.Statistics;
import io.kvlite.internal.db.write.MemoryBudget;
import io.kvlite.internal.db.write.WritePath;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An open database, from {@link EngineOpener}. It owns the parts, and passes reads to the {@link
 * ReadPath} and writes to the {@link WritePath}. Safe for any number of threads.
 */
public final class Engine {
  /** What has to be closed. */
  record Parts(
      DataFile file,
      @Nullable ValueCipher cipher,
      MemoryBudget memory,
      @Nullable RunFiles runFiles,
      ReaderPool readers,
      BackgroundThread background) {}

  public final Failures failures;
  public final Statistics statistics;
  public final ReadPath reads;
  public final NamedTables tables;

  private final Parts parts;
  private final Layers layers;
  private final InstantSource clock;
  private final ReentrantLock closing = new ReentrantLock();

  /** Null if the database is read-only. */
  private final @Nullable WritePath writes;

  private volatile Catalog catalog;

  @GuardedBy("closing")
  private boolean closed;

  Engine(
      Parts parts,
      Layers layers,
      ReadPath reads,
      @Nullable WritePath writes,
      NamedTables tables,
      Statistics statistics,
      InstantSource clock) {
    this.parts = parts;
    this.layers = layers;
    this.reads = reads;
    this.writes = writes;
    this.tables = tables;
    this.statistics = statistics;
    this.clock = clock;
    failures = parts.file.failures;
    catalog = parts.file.catalog();
  }

  public boolean isKvsqlite() {
    return catalog.kvsqlite();
  }

  /** What values pass through on their way to storage, if anything. */
  public @Nullable ValueProtection protection() {
    return catalog.checksums() ? new ValueChecksum(failures) : parts.cipher;
  }

  /** Whether a damaged key is noticed without any help from its value. */
  public boolean checksKeys() {
    return parts.file.hasPageChecksums();
  }

  public long now() {
    return clock.millis();
  }

  public void requireOpen() {
    reads.views.requireOpen();
  }

  /** Throws if the database is closed or read-only. */
  public WritePath writes() {
    requireOpen();
    if (writes == null) {
      throw failures.of(StorageException.Kind.NOT_SUPPORTED, "the database is open read-only");
    }
    return writes;
  }

  /** Finds a named table, or creates it unless the database is read-only. */
  public NamedTables.OpenTable table(String name, String keyCodec, String valueCodec) {
    requireOpen();
    return tables.open(name, keyCodec, valueCodec, writes);
  }

  public boolean dropTable(String name) {
    return tables.drop(name, writes());
  }

  public RunSet runs() {
    return layers.runs;
  }

  /** Empty unless the database is encrypted. */
  public Optional<byte[]> deriveKey(byte[] purpose) {
    Optional<byte[]> key = Optional.ofNullable(parts.cipher).map(cipher -> cipher.derive(purpose));
    requireOpen(); // Afterwards, since a close erases the data key.
    return key;
  }

  public void changeKey(ValueCipher.Key key) {
    WritePath writer = writes();
    if (parts.cipher == null) {
      throw failures.of(StorageException.Kind.NOT_SUPPORTED, "the database is not encrypted");
    }
    String wrapped = parts.cipher.wrapDataKey(key);
    Catalog changed = catalog.withWrappedKey(wrapped);
    writer.replaceWrappedKey(wrapped, () -> catalog = changed);
  }

  public void backup(Path target, LongConsumer progress) {
    try (SnapshotView view = reads.view()) {
      List<NamedTable> named = isKvsqlite() ? List.of() : view.use(NamedTable::readAll);
      Backup.write(view, catalog.asKvsqlite(false), named, target, progress);
    }
  }

  /** What is wrong with the SQLite file. It throws if a run is damaged. */
  public List<String> checkStructure() {
    try (SnapshotView view = reads.view()) {
      parts.file.forgetVerified();
      view.readRuns();
      return view.use(table -> Schema.check(table, isKvsqlite()));
    }
  }

  public Statistics.Sizes sizes() {
    requireOpen();
    OpenViews views = reads.views;
    Duration oldest = views.oldestAge();
    return parts.readers.use(
        table ->
            new Statistics.Sizes(
                table.bytesIn("page_count"),
                table.bytesIn("freelist_count"),
                table.walSize(),
                layers.memtables.bytes(),
                views.count(false),
                views.count(true),
                oldest));
  }

  /**
   * Releases everything, even if the last flush fails. A second caller waits for the first.
   *
   * @param quick whether to leave the runs as they are
   */
  public void close(boolean quick) {
    if (writes != null) {
      writes.refuseMore();
    }
    closing.lock();
    try {
      if (!closed) {
        closed = true;
        shutDown(quick);
      }
    } finally {
      closing.unlock();
    }
  }

  private void shutDown(boolean quick) {
    DataFile file = parts.file;
    ValueCipher cipher = parts.cipher;
    MemoryBudget memory = parts.memory;
    RunFiles runFiles = parts.runFiles;
    OpenViews views = reads.views;
    ReaderPool readers = parts.readers;
    // A resource list closes from the last to the first, and goes on after a failure.
    try (file;
        cipher;
        memory;
        runFiles) {
      try (views;
          readers) {
        parts.background.stop();
      } finally {
        if (writes != null) {
          writes.abandon(Bounds.ALL);
          writes.close(quick);
        }
      }
    }
  }
}
