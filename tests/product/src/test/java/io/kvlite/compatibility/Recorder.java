package io.kvlite.compatibility;

import io.kvlite.db.DB;
import io.kvlite.db.Options;
import io.kvlite.store.KVStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;

/**
 * Writes the samples with the release on the class path. {@code release/record} runs it. It uses
 * only the exported API and the command, and checks that each sample is left in the state that it
 * is named for, which a later engine may have to reach in another way.
 */
final class Recorder {
  private static final InstantSource CLOCK = InstantSource.fixed(DatabaseSample.RECORDED);

  /** What stays open, and reachable, until the process dies. */
  private static final List<AutoCloseable> abandoned = new ArrayList<>();

  private Recorder() {}

  /** Takes a directory for the samples, a scratch directory, and a file for the command's names. */
  public static void main(String[] arguments) throws Exception {
    Path out = Path.of(arguments[0]);
    Path scratch = Path.of(arguments[1]);
    Files.write(Path.of(arguments[2]), Command.names());
    for (DatabaseSample<?, ?> sample : DatabaseSample.all()) {
      recordDatabase(sample, out.resolve(sample.toString()), scratch);
      if (sample.dumped()) {
        recordDump(sample, out.resolve(sample + ".dump"), scratch);
      }
    }
    recordStore(out.resolve(StoreSample.CLOSED)).close();
    abandoned.add(recordStore(out.resolve(StoreSample.KILLED)));
    try (NodeSample node = recordNode(out.resolve(NodeSample.STOPPED), scratch)) {
      node.stop();
    }
    recordNode(out.resolve(NodeSample.KILLED), scratch).close();
    // Like a kill, this closes nothing and runs no shutdown hook.
    Runtime.getRuntime().halt(0);
  }

  private static <K, V> void recordDatabase(DatabaseSample<K, V> sample, Path path, Path scratch)
      throws Exception {
    Options options = sample.options().clock(CLOCK).writeBufferSize(16 << 20);
    switch (sample.ending()) {
      case CLOSED -> written(sample, options, path).close();
      case BACKUP -> {
        try (DB<K, V> db = written(sample, options, scratch.resolve(sample.toString()))) {
          db.backup(path);
        }
      }
      case LOG -> {
        abandoned.add(written(sample, options, path));
        require(count(path, ".*\\.log") > 0, path + " has no log");
      }
      case TWO_LOGS -> abandonWithTwoLogs(sample, options, path);
      case WAL -> abandonWithWal(sample, options, path);
    }
  }

  private static <K, V> DB<K, V> written(DatabaseSample<K, V> sample, Options options, Path path) {
    DB<K, V> db = reopenedAfterFirstRound(sample, options, path);
    sample.write(db, 1);
    sample.write(db, 2);
    return db;
  }

  private static <K, V> DB<K, V> reopenedAfterFirstRound(
      DatabaseSample<K, V> sample, Options options, Path path) {
    try (DB<K, V> db = sample.open(options.clock(CLOCK), path)) {
      sample.write(db, 0);
    }
    return sample.open(options, path);
  }

  private static <K, V> void abandonWithWal(DatabaseSample<K, V> sample, Options options, Path path)
      throws IOException {
    DB<K, V> db = reopenedAfterFirstRound(sample, options, path);
    abandoned.add(db);
    abandoned.add(db.snapshot()); // No checkpoint can pass a reader.
    sample.write(db, 1);
    db.flush();
    sample.write(db, 2);
    require(Files.size(path.resolve("data.sqlite-wal")) > 0, path + " has an empty WAL");
  }

  /** The thread that would merge the first log is caught as it asks for the time. */
  private static <K, V> void abandonWithTwoLogs(
      DatabaseSample<K, V> sample, Options options, Path path) throws Exception {
    Thread recorder = Thread.currentThread();
    var caught = new Semaphore(0);
    InstantSource trap =
        () -> {
          if (!Thread.currentThread().equals(recorder)) {
            caught.release();
            new Semaphore(0).acquireUninterruptibly();
          }
          return CLOCK.instant();
        };
    DB<K, V> db =
        reopenedAfterFirstRound(sample, options.clock(trap).writeBufferSize(256 << 10), path);
    abandoned.add(db);
    caught.acquire();
    while (count(path, ".*\\.log") < 2) {
      sample.write(db, 1);
    }
    sample.write(db, 2);
    require(count(path, ".*\\.log") == 2, path + " lacks a log");
  }

  private static void recordDump(DatabaseSample<?, ?> sample, Path file, Path scratch)
      throws Exception {
    Path source = scratch.resolve(sample.toString());
    written(sample, sample.options().clock(CLOCK), source).close();
    Files.writeString(file, Command.run("dump", source));
  }

  private static KVStore recordStore(Path directory) throws IOException {
    var store = new KVStore(Files.createDirectory(directory).resolve(StoreSample.FILE));
    StoreSample.write(store);
    return store;
  }

  /** Leaves the first part in a snapshot, and the second in the log alone. */
  private static NodeSample recordNode(Path directory, Path scratch) throws Exception {
    NodeSample node = NodeSample.start(directory, scratch);
    try {
      node.writeFirstPart();
      await(() -> count(directory, ".*/sm/\\d+_\\d\\d+/checkpoint") > 0, "a snapshot");
      node.writeSecondPart();
      return node;
    } catch (Exception e) {
      node.close();
      throw e;
    }
  }

  private static long count(Path directory, String pattern) throws IOException {
    try (Stream<Path> files = Files.walk(directory)) {
      return files.filter(file -> file.toString().matches(pattern)).count();
    }
  }

  private static void await(Callable<Boolean> condition, String what) throws Exception {
    for (int seconds = 0; ; seconds++) {
      Thread.sleep(1_000);
      if (condition.call()) {
        return;
      }
      require(seconds < 60, "waited in vain for " + what);
    }
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalStateException(otherwise);
    }
  }
}
