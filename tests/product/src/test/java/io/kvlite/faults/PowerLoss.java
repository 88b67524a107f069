package io.kvlite.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.DB;
import io.kvlite.db.Options;
import io.kvlite.internal.SqlConnection;
import io.kvlite.internal.Utf8;
import io.kvlite.store.KVStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Cuts the power, in a model, before every file operation of a workload, and opens what is left.
 * From some of those points, and from kills at them, the workload starts again and is cut in turn.
 */
final class PowerLoss {
  private static final int WRITES = 60;
  private static final int RESTARTS_A_ROUND = 6;
  private static final String DATA = "parent/db/data.sqlite";

  /** A program that is being cut off, and what it must have left. */
  private interface Subject {
    /**
     * Opens the database, writes so many more times and closes it, keeping the progress current.
     */
    void run(int writes, Progress progress);

    void verify(Promise promise);
  }

  private static final class Progress {
    volatile int durable;
    volatile int begun;
    volatile int backupBegunAt = -1;
    volatile boolean backedUp;
  }

  private record Promise(int durable, int begun, int backupBegunAt, boolean backedUp) {}

  private record Cut(Disk disk, Promise promise, String before) {}

  private final Path root;
  private final int stride;
  private final Random random = new Random(Script.SEED);
  private final Script script = new Script();
  private int losses;

  private PowerLoss(Path root, int stride) {
    this.root = root;
    this.stride = stride;
  }

  /** Takes a directory, how many losses to reach, and to cut at one operation in how many. */
  public static void main(String[] arguments) throws IOException {
    PowerLoss harness = new PowerLoss(Path.of(arguments[0]), Integer.parseInt(arguments[2]));
    List<Subject> subjects =
        List.of(
            harness.database(Options.defaults().writeBufferSize(2 << 10)),
            harness.database(Options.defaults().writeBufferSize(8 << 10).mmap(false)),
            harness.database(Options.defaults().writeBufferSize(0)),
            harness.database(Options.defaults()),
            harness.store());
    byte[] format1 = harness.dataFile(false, Script.FORMAT_1);
    byte[] edited = harness.dataFile(true, "CREATE TABLE notes AS SELECT zeroblob(30000)");
    while (harness.losses < Integer.parseInt(arguments[1])) {
      for (Subject subject : subjects) {
        harness.round(subject, new Disk(harness.root), new Progress(), WRITES);
      }
      // These are upgraded, or have their checksums renewed, as the power fails.
      for (byte[] content : List.of(format1, edited)) {
        Disk disk = new Disk(harness.root).with(harness.root.resolve(DATA), content);
        harness.round(subjects.get(1), disk, new Progress(), WRITES);
      }
    }
    System.out.println(harness.losses + " power losses");
  }

  /** What SQL that another program runs makes of an empty database, or of nothing. */
  private byte[] dataFile(boolean fromDatabase, String statements) throws IOException {
    Scratch.empty(root);
    if (fromDatabase) {
      Script.open(Options.defaults(), root).close();
    }
    Path file = root.resolve("data.sqlite");
    sql(file, statements);
    return Files.readAllBytes(file);
  }

  static List<String> sql(Path file, String statements) {
    try (SqlConnection sql =
        new SqlConnection(
            "another program", Utf8.encode(file), SqlConnection.WRITE | SqlConnection.CREATE)) {
      return sql.run(statements);
    }
  }

  /** It looks at a copy, since the next open would complete an upgrade that was cut in two. */
  private void requireAWholeFormat() {
    if (!Files.exists(root.resolve(DATA))) {
      return;
    }
    try {
      for (String suffix : List.of("", "-wal", "-journal")) {
        if (Files.exists(root.resolve(DATA + suffix))) {
          Files.copy(root.resolve(DATA + suffix), root.resolve("copy" + suffix));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    assertThat(
            sql(
                root.resolve("copy"),
                "PRAGMA user_version; SELECT name FROM sqlite_schema WHERE name = 'expiring'"))
        .isIn(List.of("1", "expiring"), List.of("2"));
  }

  private void round(Subject subject, Disk disk, Progress progress, int writes) throws IOException {
    disk.restore();
    List<Cut> cuts = new ArrayList<>();
    List<Cut> kills = new ArrayList<>();
    Shim.Hook hook =
        (operation, path, newPath) -> {
          if (operation != Shim.Operation.READ) {
            // What was promised is read before the files, and what may be there, after.
            int durable = progress.durable;
            boolean backedUp = progress.backedUp;
            disk.observe();
            Promise promise =
                new Promise(durable, progress.begun, progress.backupBegunAt, backedUp);
            String place = operation + " " + root.relativize(path);
            if (operation == Shim.Operation.SYNC) {
              kills.add(new Cut(disk.afterKill(), promise, place));
            }
            if (random.nextInt(stride) == 0) {
              cuts.add(new Cut(disk.afterPowerLoss(random), promise, place));
            }
            disk.apply(operation, path, newPath);
          }
          return 0;
        };
    Shim.watching(root, hook, () -> subject.run(writes, progress));
    hook.before(Shim.Operation.WRITE, root, root);
    for (Cut cut : cuts) {
      cut.disk.restore();
      try {
        subject.verify(cut.promise);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError(
            "power loss " + losses + " before " + cut.before + ", " + cut.promise, e);
      }
      losses++;
    }
    for (int i = 0; writes == WRITES && i < RESTARTS_A_ROUND; i++) {
      List<Cut> from = i % 3 == 0 ? cuts : kills;
      Cut cut = from.remove(random.nextInt(from.size()));
      Progress resumed = new Progress();
      resumed.durable = cut.promise.durable;
      resumed.begun = cut.promise.begun;
      round(subject, cut.disk, resumed, 8);
    }
  }

  private Subject database(Options options) {
    Path path = root.resolve("parent/db");
    Path backup = root.resolve("backup");
    return new Subject() {
      @Override
      public void run(int writes, Progress progress) {
        DB<Integer, String> db = Script.open(options, path);
        int first = Script.last(db) + 1;
        for (int n = first; n < first + writes; n++) {
          progress.begun = Math.max(n, progress.begun);
          Script.write(db, n);
          progress.durable = Script.isSync(n) ? n : progress.durable;
          if (n == 30) {
            db.compact();
          } else if (n == 40) {
            db.closeQuickly();
            progress.durable = n;
            db = Script.open(options, path);
          } else if (n == 45 && writes == WRITES) {
            progress.backupBegunAt = n;
            db.backup(backup);
            progress.backedUp = true;
          }
        }
        progress.begun = first + writes - 1;
        db.close();
        progress.durable = progress.begun;
      }

      @Override
      public void verify(Promise promise) {
        requireAWholeFormat();
        try (DB<Integer, String> db = Script.open(options, path)) {
          script.verify(db, promise.durable, promise.begun);
        }
        if (promise.backedUp
            || (promise.backupBegunAt >= 0 && Files.exists(backup.resolve("data.sqlite")))) {
          try (DB<Integer, String> db = Script.open(options, backup)) {
            script.verify(db, promise.backupBegunAt, promise.backupBegunAt);
          }
        }
      }
    };
  }

  private Subject store() {
    Path path = root.resolve("store.db");
    return new Subject() {
      @Override
      public void run(int writes, Progress progress) {
        try (KVStore store = new KVStore(path)) {
          for (int i = 0; i < writes / 2; i++) {
            int n = (int) store.getLong("last").orElse(0) + 1;
            progress.begun = Math.max(n, progress.begun);
            store.runInTransaction(
                () -> {
                  store.insertKey("key " + n, "v".repeat(500));
                  store.deleteKey("last");
                  store.insertKey("last", n);
                });
            progress.durable = n;
            if (n == 20) {
              store.vacuum();
            }
          }
        }
      }

      @Override
      public void verify(Promise promise) {
        try (KVStore store = new KVStore(path)) {
          int last = (int) store.getLong("last").orElse(0);
          assertThat(last).isBetween(promise.durable, promise.begun);
          assertThat(store.filterKeys("key %")).hasSize(last);
        }
      }
    };
  }
}
