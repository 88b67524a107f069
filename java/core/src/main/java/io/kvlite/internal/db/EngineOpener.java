package io.kvlite.internal.db;

import io.kvlite.internal.db.file.DatabaseDirectory;
import io.kvlite.internal.db.file.IncompleteFile;
import io.kvlite.internal.db.file.OwnerFile;
import io.kvlite.internal.db.log.LogReader;
import io.kvlite.internal.db.memtable.Memtable;
import io.kvlite.internal.db.memtable.Memtables;
import io.kvlite.internal.db.protection.ValueCipher;
import io.kvlite.internal.db.read.Layers;
import io.kvlite.internal.db.read.ReadPath;
import io.kvlite.internal.db.run.Manifest;
import io.kvlite.internal.db.run.RunFiles;
import io.kvlite.internal.db.run.RunSet;
import io.kvlite.internal.db.sqlite.Catalog;
import io.kvlite.internal.db.sqlite.DataFile;
import io.kvlite.internal.db.sqlite.DatabaseLocator;
import io.kvlite.internal.db.sqlite.NamedTable;
import io.kvlite.internal.db.sqlite.OpenMode;
import io.kvlite.internal.db.sqlite.ReaderPool;
import io.kvlite.internal.db.sqlite.TableConnection;
import io.kvlite.internal.db.sqlite.TableFilter;
import io.kvlite.internal.db.sqlite.TableWriter;
import io.kvlite.internal.db.stats.Statistics;
import io.kvlite.internal.db.write.MemoryBudget;
import io.kvlite.internal.db.write.Recovery;
import io.kvlite.internal.db.write.WriteContext;
import io.kvlite.internal.db.write.WritePath;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Opens a database and puts its {@link Engine} together. All that can refuse the open comes before
 * the first change to the content, and a failure at any point closes what has been opened.
 */
public final class EngineOpener {
  private static final int MOST_PARTS = 16;

  private final EngineSettings settings;

  /** In the order of their opening. It has its room from the start, so that adding cannot fail. */
  private final List<AutoCloseable> opened = new ArrayList<>(MOST_PARTS);

  /** Whether the opener's records have enum constants that the database has yet to record. */
  private boolean newConstants;

  private EngineOpener(EngineSettings settings) {
    this.settings = settings;
  }

  public static Engine open(
      Path path, EngineSettings settings, String keyCodec, String valueCodec) {
    ValueCipher.Key key = settings.key();
    Catalog wanted =
        new Catalog(
            keyCodec,
            valueCodec,
            key == null ? null : "",
            settings.checksums() && key == null,
            false);
    Supplier<Catalog> fresh =
        () -> key == null ? wanted : wanted.withWrappedKey(ValueCipher.wrapNewDataKey(key));
    EngineOpener opener = new EngineOpener(settings);
    try {
      DataFile file = opener.own(DatabaseLocator.claim(path, settings.mode(), wanted, fresh));
      return opener.assemble(file, opener.connect(file, wanted));
    } catch (RuntimeException | Error e) {
      opener.closeAll();
      throw e;
    }
  }

  private <T extends AutoCloseable> T own(T part) {
    opened.add(part);
    return part;
  }

  private void closeAll() {
    for (int i = opened.size() - 1; i >= 0; i--) {
      try {
        opened.get(i).close();
      } catch (Exception | Error lesser) {
        // The failure that led here is the one to report.
      }
    }
  }

  private TableConnection connect(DataFile file, Catalog wanted) {
    OpenMode mode = settings.mode();
    OwnerFile owner =
        file.directory == null || mode.readOnly() ? null : new OwnerFile(file.directory);
    if (owner != null) {
      owner.admit(Optional.ofNullable(mode.owner()));
    }
    if (file.directory != null && mode.owner() == null) {
      new IncompleteFile(file.directory).admitStranger();
    }
    TableConnection table = own(file.open());
    Catalog found = file.readCatalog(table);
    found.require(wanted, file.failures);
    // The database decides whether values have checksums, and a connection must know.
    file.adopt(found.kvsqlite() ? wanted.asKvsqlite(true) : found.withCodecsOf(wanted), table);
    newConstants = !found.kvsqlite() && !found.equals(file.catalog());
    if (owner != null && mode.owner() != null) {
      owner.record(mode.owner());
    }
    return table;
  }

  private Engine assemble(DataFile file, TableConnection table) {
    boolean readOnly = settings.mode().readOnly();
    DatabaseDirectory directory = file.directory;
    String wrappedKey = file.catalog().wrappedKey();
    ValueCipher.Key key = settings.key();
    ValueCipher cipher =
        key == null || wrappedKey == null
            ? null
            : own(new ValueCipher(wrappedKey, key, file.failures));
    if (!readOnly) {
      file.prepareForWriting(table);
    }

    MemoryBudget memory =
        own(new MemoryBudget(settings.writeBufferSize(), settings.sharesMemory()));
    Statistics statistics = new Statistics();
    Catalog catalog = file.catalog();
    NamedTables tables =
        new NamedTables(
            catalog.kvsqlite() ? List.of() : NamedTable.readAll(table), catalog, file.failures);
    RunFiles runFiles = directory == null ? null : own(new RunFiles(directory, memory, statistics));
    RunSet runs = runFiles == null ? RunSet.EMPTY : Manifest.open(Catalog.runs(table), runFiles);
    Layers layers = new Layers(Memtables.of(new Memtable()), runs);

    BackgroundThread background = new BackgroundThread(file.failures);
    ReaderPool readers = own(new ReaderPool(file));
    TableFilter filter = new TableFilter(readers, memory.spare(), statistics, background::wake);
    boolean direct = !readOnly && (directory == null || settings.writeBufferSize() == 0);
    ReadPath reads = new ReadPath(layers, readers, filter, settings.clock(), direct, file.failures);

    long mergedLog = directory == null ? 0 : Catalog.mergedLog(table);
    WritePath writes = null;
    if (readOnly) {
      if (directory != null) {
        LogReader.replay(directory, mergedLog, layers.memtables.active()::reserveAndAdd);
      }
      readers.adopt(table);
      if (!file.readsThroughWal()) {
        readers.beginRest();
      }
      background.add(() -> filter.tend(Runnable::run));
    } else {
      Recovery recovery =
          directory == null || runFiles == null
              ? null
              : own(new Recovery(directory, runFiles, runs, mergedLog, memory));
      TableWriter writer = new TableWriter(file, table, readers, filter, statistics, direct);
      if (newConstants) {
        writer.commit(true, own -> own.run("record the codecs", catalog.settingCodecs()));
      }
      WriteContext context =
          new WriteContext(
              file,
              writer,
              layers,
              reads,
              memory,
              statistics,
              settings.clock(),
              settings.mode().mmap(),
              background::wake);
      writes =
          runFiles == null || recovery == null
              ? new WritePath(context)
              : WritePath.inDirectory(context, runFiles, mergedLog, recovery, !direct);
      if (layers.memtables.frozen() == null) {
        writer.checkpoint(false); // Otherwise the flush does, and the first read need not wait.
      }
      writes.chores().forEach(background::add);
      background.add(() -> filter.tend(writer::exclusively));
      background.addEachSecond(writes::inspect);
    }
    background.addEachSecond(reads.views::reportOld);
    background.addEachSecond(
        () -> {
          readers.trim();
          if (memory.isOverdrawn()) {
            filter.close();
          }
        });

    Engine engine =
        new Engine(
            new Engine.Parts(file, cipher, memory, runFiles, readers, background),
            layers,
            reads,
            writes,
            tables,
            statistics,
            settings.clock());
    background.start(layers.memtables.frozen() != null);
    return engine;
  }
}
