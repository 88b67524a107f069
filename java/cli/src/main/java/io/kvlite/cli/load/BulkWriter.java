package io.kvlite.cli.load;

import static java.util.Objects.requireNonNull;

import io.kvlite.cli.command.DatabaseOptions;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.cli.load.Destination.PendingPut;
import io.kvlite.db.BulkLoad;
import io.kvlite.db.DB;
import io.kvlite.db.Options;
import io.kvlite.db.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Writes batches through one bulk load, on a thread of its own, while the next batch is read. The
 * database is opened for the first batch. If nothing is committed, {@link #close} takes away the
 * tables or the database that were created.
 */
final class BulkWriter implements AutoCloseable {
  private static final long COMMIT_INTERVAL = TimeUnit.SECONDS.toNanos(2);

  /** Read this only after {@link #commit}. */
  final LoadNotes notes = new LoadNotes();

  private final DatabaseOptions database;
  private final Options options;
  private final boolean commitsAsItGoes;
  private final StandardStreams streams;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(work -> new Thread(work, "kvlite-load"));
  private final SeenKeys seen = new SeenKeys();
  private CompletableFuture<?> underWay = CompletableFuture.completedFuture(null);

  // The rest belongs to the writer's thread, and to the caller once it has waited for that.
  private final List<String> createdTables = new ArrayList<>();
  private @Nullable NewDirectory createdDatabase;
  private @Nullable DB<?, ?> db;
  private @Nullable BulkLoad<?, ?> load;
  private boolean committed;
  private long lastCommit = System.nanoTime();
  private long loadedThrough;
  private long writtenThrough;

  BulkWriter(
      DatabaseOptions database, Options options, boolean commitsAsItGoes, StandardStreams streams) {
    this.database = database;
    this.options = options;
    this.commitsAsItGoes = commitsAsItGoes;
    this.streams = streams;
  }

  /** Waits for the batch before, and begins on this one, whose new tables come with it. */
  void write(List<Destination<?, ?>> tables, List<PendingPut<?, ?>> batch) {
    // On the caller's thread, which has less to do than the writer's.
    boolean[] isFirst = new boolean[batch.size()];
    for (int i = 0; i < isFirst.length; i++) {
      PendingPut<?, ?> put = batch.get(i);
      isFirst[i] = put.to().schema.keys().hasOneObjectPerKey() && !seen.add(put.key());
    }
    begin(
        () -> {
          tables.forEach(this::open);
          for (int i = 0; i < isFirst.length; i++) {
            PendingPut<?, ?> put = batch.get(i);
            if (put.apply(isFirst[i])) {
              notes.add(put.line(), "the key already had a value, which was replaced");
            }
            loadedThrough = put.line();
          }
          if (commitsAsItGoes && System.nanoTime() - lastCommit > COMMIT_INTERVAL) {
            commitNow();
          }
        });
  }

  /** The first table is the command's own, which settles the codecs of a new database. */
  private <K, V> void open(Destination<K, V> table) {
    if (db == null) {
      NewDirectory fresh = database.exists() ? null : new NewDirectory(database.path);
      Options first = options.errorIfExists(fresh != null);
      if (table.name == null) {
        DB<K, V> own = database.open(table.schema, first);
        db = own;
        createdDatabase = fresh;
        load = own.bulkLoad();
        table.open(own, load);
        return;
      }
      db = database.open(database.schemaOr(TextSchema.STRINGS), first);
      createdDatabase = fresh;
      load = db.bulkLoad();
    }
    String name = requireNonNull(table.name);
    boolean existed = db.tables().stream().anyMatch(known -> known.name().equals(name));
    Table<K, V> named = table.schema.tableOf(db, name);
    if (!existed) {
      createdTables.add(name);
    }
    table.open(named, requireNonNull(load));
  }

  /** Makes the batches so far visible and durable. */
  void commit() {
    begin(this::commitNow);
    await();
  }

  private void commitNow() {
    if (load != null) {
      load.commit();
      committed = true;
      writtenThrough = loadedThrough;
      lastCommit = System.nanoTime();
    }
  }

  private void begin(Runnable work) {
    await();
    underWay = CompletableFuture.runAsync(work, thread);
  }

  /** Waits for the batch under way, and throws what it threw. */
  void await() {
    try {
      underWay.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** What a load that stops now leaves behind. */
  String written() {
    settle();
    return writtenThrough == 0
        ? "nothing was loaded"
        : "the rows through line " + writtenThrough + " were loaded";
  }

  /** Waits for the batch under way, when there is already a failure to report. */
  private void settle() {
    underWay.handle((result, failure) -> Boolean.TRUE).join();
  }

  @Override
  public void close() throws IOException {
    settle();
    thread.shutdown();
    DB<?, ?> opened = db;
    if (opened == null) {
      return;
    }
    try {
      if (load != null) {
        load.close();
      }
      if (!committed && createdDatabase == null) {
        createdTables.forEach(opened::dropTable);
      }
    } finally {
      DatabaseOptions.close(opened, streams);
    }
    if (!committed && createdDatabase != null) {
      createdDatabase.undo();
    }
  }
}
