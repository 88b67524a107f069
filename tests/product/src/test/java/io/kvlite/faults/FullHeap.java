package io.kvlite.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.kvlite.db.Change;
import io.kvlite.db.ChangeFeed;
import io.kvlite.db.DB;
import io.kvlite.db.DBException;
import io.kvlite.db.FellBehindException;
import io.kvlite.db.Options;
import io.kvlite.db.Range;
import io.kvlite.db.WriteBatch;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.logging.LogManager;

/**
 * Throws OutOfMemoryError at each place where a workload allocates, on any thread: once, or until a
 * caller has been told. After each failure the database must be as it was and go on working, or
 * refuse writes by name. In the end both a kill and a close must leave every write that returned.
 */
public final class FullHeap {
  private static final int WRITES = 27;
  private static final String REFUSAL = "refuses writes until it is reopened";

  private final Path root;
  private final Path path;
  private final Script script = new Script();
  private Options options;
  private DB<Integer, String> db;
  private ChangeFeed<Integer, String> feed;
  private final List<Change<Integer, String>> followed = new ArrayList<>();
  private boolean feedEnded;
  private int refusals;

  private FullHeap(Path root) {
    this.root = root;
    path = root.resolve("db");
  }

  /** Takes a directory, and to fail one place in how many. */
  public static void main(String[] arguments) throws Throwable {
    LogManager.getLogManager().reset();
    Class<?> copy = new FailingAllocations().loadClass(FullHeap.class.getName());
    try {
      copy.getMethod("sweep", Path.class, int.class)
          .invoke(null, Path.of(arguments[0]), Integer.parseInt(arguments[1]));
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  /** Runs in the copy of the library that can fail. */
  public static void sweep(Path root, int stride) throws IOException {
    FullHeap harness = new FullHeap(root);
    Random random = new Random(Script.SEED);
    int struck = 0;
    for (long buffer : new long[] {4 << 10, 0}) {
      harness.options = Options.defaults().writeBufferSize(buffer);
      harness.run(-1, 0, false); // Classes allocate as they start, which is not to be counted.
      harness.run(-1, 0, false);
      int[] visits = FailingAllocations.visits();
      for (int place = random.nextInt(stride); place < visits.length; place += stride) {
        for (int i = 0; i < (buffer == 0 ? 1 : 3) && visits[place] > 0; i++) {
          harness.run(place, i == 1 ? 0 : random.nextInt(visits[place]), random.nextBoolean());
          struck += FailingAllocations.hasStruck() ? 1 : 0;
        }
      }
    }
    assertThat(struck).isGreaterThan(500 / stride);
    System.out.println(
        struck + " failed heap allocations, " + harness.refusals + " ending in a refusal");
  }

  private void run(int place, int visit, boolean lasting) throws IOException {
    Scratch.empty(root);
    followed.clear();
    feedEnded = false;
    FailingAllocations.arm(place, visit, lasting);
    try {
      attempt(this::open, () -> {});
      attempt(() -> feed = db.subscribe(Range.through(Script.LAST)), () -> {});
      for (int i = 1; i <= WRITES; i++) {
        int n = i;
        Runnable unchanged = () -> script.verify(db, n, n);
        attempt(
            () -> Script.write(db, n),
            () -> script.verify(db, n - 1, Script.isSync(n) ? n : n - 1));
        attempt(() -> assertThat(Script.last(db)).isEqualTo(n), unchanged);
        if (n == 10) {
          attempt(
              () -> db.update(Script.LAST, same -> same.filter(any -> db.count() > 0)), unchanged);
        } else if (n == 9) {
          attempt(this::followFeed, () -> {});
        } else if (n == 15) {
          attempt(() -> db.compact(), unchanged);
        } else if (n == 22) {
          attempt(() -> db.closeQuickly(), () -> {});
          db = null;
          attempt(this::open, () -> {});
        }
      }
      kill(root.resolve("killed"));
      attempt(() -> db.close(), () -> {});
      db = null;
      FailingAllocations.disarm();
      verifyFeed();
      for (Path result : List.of(path, root.resolve("killed"))) {
        try (DB<Integer, String> reopened = Script.open(options, result)) {
          script.verify(reopened, WRITES, WRITES);
        }
      }
    } catch (RuntimeException | Error e) {
      String fault =
          place < 0
              ? "nothing"
              : "visit " + visit + (lasting ? " on" : "") + " of " + FailingAllocations.name(place);
      throw new AssertionError("after failing " + fault, e);
    }
  }

  private void followFeed() {
    try {
      while (followed.addAll(feed.poll(Duration.ZERO))) {
        // Takes all that has come.
      }
    } catch (FellBehindException | IllegalStateException ended) {
      feedEnded = true;
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** It has each of the first nine batches, in order, unless it has said that it ended. */
  private void verifyFeed() {
    List<String> batches = followed.stream().map(c -> c.value().orElseThrow()).distinct().toList();
    assertThat(String.join("", batches))
        .isEqualTo("123456789".substring(0, feedEnded ? batches.size() : 9));
    assertThat(!feedEnded || FailingAllocations.hasStruck()).isTrue();
  }

  private void open() {
    db = Script.open(options, path);
  }

  private void attempt(Runnable step, Runnable afterFailure) {
    try {
      step.run();
    } catch (DBException | OutOfMemoryError e) {
      FailingAllocations.disarm();
      assertThat(FailingAllocations.hasStruck()).as(e.toString()).isTrue();
      if (db != null && refusesWrites()) {
        refusals++;
        assertThatThrownBy(db::close).hasMessageContaining(REFUSAL);
        open();
      } else {
        afterFailure.run();
      }
      step.run();
    }
  }

  private boolean refusesWrites() {
    Throwable answer = catchThrowable(() -> db.write(new WriteBatch<>()));
    return answer instanceof DBException && answer.getMessage().contains(REFUSAL);
  }

  /** Copies the files between two of the background thread's operations. */
  private void kill(Path target) {
    Shim.Hook copy =
        (operation, file, unused) -> {
          if (file.equals(target)) {
            Files.createDirectory(root.resolve("copy"));
            for (String name : path.toFile().list()) {
              try {
                Files.write(
                    root.resolve("copy").resolve(name), Files.readAllBytes(path.resolve(name)));
              } catch (NoSuchFileException deleted) {
                // By an operation that had begun before the hook was set.
              }
            }
            Files.move(root.resolve("copy"), target);
          }
          return 0;
        };
    Shim.watching(root, copy, () -> target.toFile().mkdir());
  }
}
