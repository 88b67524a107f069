package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kvlite.internal.SqlConnection;
import io.kvlite.internal.Utf8;
import io.kvlite.store.KVStore;
import io.kvlite.store.KVStoreOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A KVStore in a JVM that runs out of native memory, heap, carrier threads or time to live. */
class ExhaustionTest {
  private static final KVStoreOptions UNSYNCED = KVStoreOptions.defaults().sync(false);

  @TempDir Path dir;

  /** Runs a program that must end well, and returns the keys that it left in its store. */
  private List<String> keysAfter(Class<?> main, String... jvmOptions) throws Exception {
    Path file = dir.resolve("store");
    var builder = new ProcessBuilder(Child.java(List.of(jvmOptions), main, file));
    builder.directory(dir.toFile()).environment().put("MALLOC_ARENA_MAX", "1");
    try (Child child = Child.start(builder)) {
      assertThat(child.finish()).isEqualTo(new Child.Result(0, "", ""));
    }
    try (var store = new KVStore(file)) {
      return store.filterKeys("%");
    }
  }

  static final class NoNativeMemory {
    private static final int LARGE = 64 << 20;

    public static void main(String[] arguments) throws Exception {
      try (var store = new KVStore(Path.of(arguments[0]), UNSYNCED)) {
        store.insertKey("large", new byte[LARGE]);
        limitGrowth(LARGE / 2);
        assertRunsOut(() -> store.insertKey("new", new byte[LARGE]));
        assertRunsOut(() -> store.exists("k".repeat(LARGE)));
        assertRunsOut(() -> store.getBytes("large"));
        store.insertKey("small", 1);
      }
    }

    static void assertRunsOut(Runnable call) {
      assertThatThrownBy(call::run).hasMessageContaining("memory");
    }

    static void limitGrowth(long bytes) throws Exception {
      String status = Files.readString(Path.of("/proc/self/status"));
      long size = 1024 * Long.parseLong(status.replaceAll("(?s).*VmSize:\\s*(\\d+).*", "$1"));
      String pid = "--pid=" + ProcessHandle.current().pid();
      assertThat(Child.run(List.of("prlimit", pid, "--as=" + (size + bytes) + ":")).exit())
          .isZero();
    }
  }

  /** Any function that is bound by its name would do. */
  static final class NoMemoryForAnArgument {
    public static void main(String[] arguments) throws Exception {
      Path file = Path.of(arguments[0]);
      new KVStore(file).close();
      try (var sql = new SqlConnection("it", Utf8.encode(file), SqlConnection.WRITE)) {
        String insert = "INSERT INTO kvstore(key, value) VALUES('%s', 1);";
        String padded = insert.formatted("padded") + " ".repeat(NoNativeMemory.LARGE);
        NoNativeMemory.limitGrowth(NoNativeMemory.LARGE / 2);
        NoNativeMemory.assertRunsOut(() -> sql.run(padded));
        sql.run(insert.formatted("plain"));
      }
    }
  }

  @Test
  void noNativeMemoryIsAnErrorAndNotAnAnswer() throws Exception {
    Needs.program("prlimit");
    String root = "-Dkvlite.root=" + Child.ROOT;
    assertThat(keysAfter(NoNativeMemory.class, "-Xmx512m", root)).containsExactly("large", "small");
  }

  @Test
  void anArrayThatCannotBeCopiedIsAnError() throws Exception {
    Needs.program("prlimit");
    String root = "-Dkvlite.root=" + Child.ROOT;
    assertThat(keysAfter(NoMemoryForAnArgument.class, "-Xmx512m", root)).containsExactly("plain");
  }

  static final class FullHeap {
    private static Object @Nullable [] ballast;

    public static void main(String[] arguments) {
      Path file = Path.of(arguments[0]);
      var store = new KVStore(file, UNSYNCED);
      var other = new KVStore(file, UNSYNCED.busyTimeout(Duration.ZERO));
      store.startTransaction();
      store.insertKey("rolled back", 1);
      fillHeap();
      store.rollbackTransaction();
      ballast = null;
      other.insertKey("after the rollback", 1);

      store.startTransaction();
      store.insertKey("closed on", 1);
      fillHeap();
      store.close();
      ballast = null;
      other.insertKey("after the close", 1);
    }

    private static void fillHeap() {
      for (int size = 1 << 16; size > 0; ) {
        try {
          Object[] more = new Object[size];
          more[0] = ballast;
          ballast = more;
        } catch (OutOfMemoryError e) {
          size /= 4;
        }
      }
    }
  }

  @Test
  void aFullHeapKeepsNoLock() throws Exception {
    assertThat(keysAfter(FullHeap.class, "-Xmx16m"))
        .containsExactly("after the close", "after the rollback");
  }

  static final class ExitInTransaction {
    public static void main(String[] arguments) {
      var store = new KVStore(Path.of(arguments[0]));
      Runtime.getRuntime().addShutdownHook(new Thread(store::close));
      store.insertKey("before", 1);
      store.startTransaction();
      store.insertKey("inside", 1);
      System.exit(0);
    }
  }

  @Test
  void aShutdownHookClosesAStoreInMidTransaction() throws Exception {
    assertThat(keysAfter(ExitInTransaction.class)).containsExactly("before");
  }

  /** Each transaction gives up its carrier while the other objects wait for the file's lock. */
  static final class VirtualThreads {
    public static void main(String[] arguments) throws Exception {
      List<KVStore> stores =
          Stream.generate(() -> new KVStore(Path.of(arguments[0]), UNSYNCED)).limit(4).toList();
      var threads =
          (ExecutorService)
              Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
      List<Future<?>> writes = new ArrayList<>();
      for (int i = 0; i < 3000; i++) {
        KVStore store = stores.get(i % stores.size());
        String key = "k" + i;
        Runnable work =
            () -> {
              store.insertKey(key, 1);
              LockSupport.parkNanos(1000);
            };
        writes.add(threads.submit(() -> store.runInTransaction(work)));
      }
      for (Future<?> write : writes) {
        write.get();
      }
    }
  }

  @Test
  void thousandsOfVirtualThreadsShareOneCarrier() throws Exception {
    assumeTrue(Runtime.version().feature() >= 21, "needs virtual threads");
    assertThat(keysAfter(VirtualThreads.class, "-Djdk.virtualThreadScheduler.parallelism=1"))
        .hasSize(3000);
  }
}
