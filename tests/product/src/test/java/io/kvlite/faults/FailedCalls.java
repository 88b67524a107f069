package io.kvlite.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.DB;
import io.kvlite.db.DBException;
import io.kvlite.db.Options;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.LogManager;
import java.util.regex.Pattern;

/**
 * Fails each file operation of a workload in turn, and each allocation: once, or until a caller has
 * been told. Every step then either works or throws a clear error and half applies nothing; and
 * once the cause is gone, the same step works.
 */
final class FailedCalls {
  private static final int WRITES = 27;

  private final Path root;
  private final Script script = new Script();
  private Runnable cure;
  private Pattern clearError;
  private DB<Integer, String> db;
  private int errors;

  private FailedCalls(Path root) {
    this.root = root;
  }

  /** Takes a directory, and to fail one point in how many. */
  public static void main(String[] arguments) throws IOException {
    LogManager.getLogManager().reset();
    FailedCalls harness = new FailedCalls(Path.of(arguments[0]));
    int stride = Integer.parseInt(arguments[1]);
    int runs = 0;
    Options buffered = Options.defaults().writeBufferSize(4 << 10);
    harness.failOperation(buffered, Integer.MAX_VALUE, false);
    int descriptors = Scratch.descriptors();
    for (Options options : List.of(buffered, buffered.mmap(false), buffered.writeBufferSize(0))) {
      for (boolean lasting : new boolean[] {false, true}) {
        for (int at = runs % stride; harness.failOperation(options, at, lasting); at += stride) {
          runs++;
        }
      }
    }
    int operations = runs;
    for (boolean lasting : new boolean[] {false, true}) {
      for (int at = runs % stride;
          harness.failAllocation(buffered, at, lasting);
          at += stride * stride) {
        runs++;
      }
    }
    assertThat(Scratch.descriptors()).as("descriptors").isLessThanOrEqualTo(descriptors + 2);
    assertThat(harness.errors).as("errors that reached a caller").isGreaterThan(runs / 4);
    System.out.println(
        operations + " failed operations, " + (runs - operations) + " failed allocations");
  }

  /** Returns whether the workload got as far as that operation. */
  private boolean failOperation(Options options, int at, boolean lasting) throws IOException {
    Scratch.empty(root);
    AtomicInteger count = new AtomicInteger();
    AtomicBoolean cured = new AtomicBoolean();
    cure = () -> cured.set(true);
    // SQLite takes a failed read for damage, and can lose the cause of a failed open or delete.
    clearError =
        Pattern.compile(
            "No space left|disk is full|I/O error|Input/output|malformed|unable to open|readonly|permission");
    Shim.Hook hook =
        (operation, path, newPath) -> {
          int number = count.getAndIncrement();
          if (cured.get() || (lasting ? number < at : number != at)) {
            return 0;
          }
          return operation == Shim.Operation.WRITE || operation == Shim.Operation.RESIZE
              ? Shim.ENOSPC
              : Shim.EIO;
        };
    Shim.watching(root, hook, () -> run(options, "operation " + at + (lasting ? " on" : "")));
    return count.get() > at;
  }

  private boolean failAllocation(Options options, int at, boolean lasting) throws IOException {
    Scratch.empty(root);
    cure = Shim::liftMemoryLimit;
    clearError = Pattern.compile("memory");
    Shim.limitMemory(at, lasting ? Long.MAX_VALUE : 1);
    run(options, "allocation " + at + (lasting ? " on" : ""));
    return Shim.liftMemoryLimit() < 0;
  }

  private void run(Options options, String fault) {
    Path path = root.resolve("db");
    Path backup = root.resolve("backup");
    try {
      attempt(() -> db = Script.open(options, path), () -> {});
      for (int i = 1; i <= WRITES; i++) {
        int n = i;
        // A write that is synced may be there, whole, though the sync failed.
        int most = Script.isSync(n) ? n : n - 1;
        attempt(() -> Script.write(db, n), () -> script.verify(db, n - 1, most));
        attempt(() -> assertThat(Script.last(db)).isEqualTo(n), () -> {});
        if (n == 15) {
          attempt(db::compact, () -> script.verify(db, n, n));
          attempt(() -> db.backup(backup), () -> DB.destroy(backup));
        }
      }
      attempt(db::close, () -> {});
      cure.run();
      for (Path result : List.of(path, backup)) {
        try (DB<Integer, String> reopened = Script.open(options, result)) {
          int last = result.equals(path) ? WRITES : 15;
          script.verify(reopened, last, last);
        }
      }
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError("after failing " + fault, e);
    }
  }

  private void attempt(Runnable step, Runnable afterFailure) {
    try {
      step.run();
    } catch (DBException | OutOfMemoryError e) {
      cure.run();
      errors++;
      // The JNI layer, which throws an Error when it cannot copy an array, knows of no database.
      boolean named = e instanceof OutOfMemoryError || e.getMessage().contains(root.toString());
      if (!clearError.matcher(e.getMessage()).find() || !named) {
        throw new AssertionError("an unclear error", e);
      }
      afterFailure.run();
      step.run();
    }
  }
}
