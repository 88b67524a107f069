package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.store.KVStore;
import io.kvlite.store.KVStoreException;
import io.kvlite.store.KVStoreOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KVStoreProcessTest {
  private static final KVStoreOptions UNSYNCED = KVStoreOptions.defaults().sync(false);

  @TempDir Path dir;
  private final List<Child> children = new ArrayList<>();

  @AfterEach
  void killChildren() throws IOException {
    for (Child child : children) {
      child.close();
    }
  }

  private Path file() {
    return dir.resolve("store.db");
  }

  private Child start(Class<?> main, Object... arguments) {
    Child child = Child.start(Child.java(main, arguments));
    children.add(child);
    return child;
  }

  private static void release(Child child) throws IOException {
    child.in().write('\n');
    child.in().flush();
  }

  private static void awaitRelease(String message) throws IOException {
    System.out.println(message);
    if (System.in.read() < 0) {
      throw new IOException("the test has gone");
    }
  }

  private static long increment(KVStore store, String key) {
    long next = store.ensureWithDefault(key, 0) + 1;
    store.setKey(key, next);
    return next;
  }

  /** Creates or opens the store at the same moment as the others, and counts in it. */
  static final class Counter {
    public static void main(String[] arguments) throws IOException {
      Path file = Path.of(arguments[0]);
      new KVStore(file.resolveSibling("warm-up" + ProcessHandle.current().pid()), UNSYNCED).close();
      awaitRelease("ready");
      try (var store = new KVStore(file, UNSYNCED)) {
        for (int i = Integer.parseInt(arguments[1]); i > 0; i--) {
          store.runInTransaction(() -> increment(store, "n"));
        }
      }
    }
  }

  private void countTogether(int processes, int each) throws Exception {
    IntStream.range(0, processes).forEach(i -> start(Counter.class, file(), each));
    for (Child child : children) {
      assertThat(child.readLine()).isEqualTo("ready");
    }
    for (Child child : children) {
      release(child);
    }
    for (Child child : children) {
      Child.Result result = child.finish();
      assertThat(result.exit()).as(result.err()).isZero();
    }
    try (var store = new KVStore(file())) {
      assertThat(store.getLong("n")).hasValue((long) processes * each);
      assertThat(store.getMetaData("n").orElseThrow().updateCount())
          .isEqualTo((long) processes * each);
    }
  }

  @Test
  void fourProcessesLoseNoUpdate() throws Exception {
    countTogether(4, 2000);
  }

  @Test
  void eightProcessesCreateOneStoreTogether() throws Exception {
    countTogether(8, 10);
  }

  /** Raises two counters in each transaction, and prints each number that has been committed. */
  static final class Writer {
    public static void main(String[] arguments) {
      var options = KVStoreOptions.defaults().sync(Boolean.parseBoolean(arguments[1]));
      try (var store = new KVStore(Path.of(arguments[0]), options)) {
        for (int i = Integer.parseInt(arguments[2]); i > 0; i--) {
          store.startTransaction();
          increment(store, "a");
          long committed = increment(store, "b");
          store.commitTransaction();
          System.out.println(committed);
        }
      }
    }
  }

  @Test
  void aKilledWriterLosesNothingThatItAcknowledged() throws Exception {
    for (int round = 1; round <= Integer.getInteger("kvlite.kills", 3); round++) {
      Child writer = start(Writer.class, file(), false, 1_000_000);
      long acknowledged = 0;
      for (int i = 0; i < 700 * (1 + round % 3); i++) {
        acknowledged = Long.parseLong(writer.readLine());
      }
      writer.kill();
      acknowledged =
          writer.finish().out().lines().mapToLong(Long::parseLong).max().orElse(acknowledged);
      try (var store = new KVStore(file())) {
        assertThat(store.getLong("a").orElseThrow()).isBetween(acknowledged, acknowledged + 1);
        assertThat(store.getLong("b")).isEqualTo(store.getLong("a"));
      }
    }
  }

  /** If our locks were gone, the other process would delete the log as it closed. */
  @Test
  void closingOneObjectKeepsTheLocksOfAnother() throws Exception {
    try (var store = new KVStore(file())) {
      store.insertKey("a", 0);
      new KVStore(file()).close();
      assertThat(start(Writer.class, file(), false, 1).finish().exit()).isZero();
      assertThat(dir.resolve("store.db-wal")).exists();
      assertThat(store.getLong("a")).hasValue(1);
    }
  }

  private long syncsOfTheLog(boolean sync) throws Exception {
    Path trace = dir.resolve("trace");
    var command =
        new ArrayList<>(
            List.of("strace", "-fy", "--seccomp-bpf", "-etrace=fsync,fdatasync", "-o" + trace));
    command.addAll(Child.java(Writer.class, file(), sync, 50));
    Child.Result result = Child.run(command);
    assertThat(result.exit()).as(result.err()).isZero();
    return Files.readAllLines(trace).stream().filter(line -> line.contains("store.db-wal")).count();
  }

  @Test
  void syncsEachCommitUnlessToldNotTo() throws Exception {
    Needs.program("strace");
    assertThat(syncsOfTheLog(true)).isGreaterThanOrEqualTo(50);
    assertThat(syncsOfTheLog(false)).isLessThan(10);
  }

  /** Tries the same large transaction twice, and prints what became of it each time. */
  static final class Filler {
    public static void main(String[] arguments) throws IOException {
      try (var store = new KVStore(Path.of(arguments[0]))) {
        store.insertKey("old", 1);
        for (int attempt = 0; attempt < 2; attempt++) {
          awaitRelease("ready");
          try {
            store.runInTransaction(
                () -> List.of("x", "y").forEach(key -> store.insertKey(key, new byte[700_000])));
          } catch (KVStoreException e) {
            System.out.println(e.getMessage());
          }
          System.out.println(store.filterKeys("%"));
        }
      }
    }
  }

  private static void releaseWithFileLimit(Child child, String bytes) throws Exception {
    assertThat(child.readLine()).isEqualTo("ready");
    assertThat(
            Child.run(List.of("prlimit", "--pid=" + child.pid(), "--fsize=" + bytes + ":")).exit())
        .isZero();
    release(child);
  }

  @Test
  void writesResumeAfterSpaceRanOut() throws Exception {
    Needs.program("prlimit");
    Child filler = start(Filler.class, file());
    releaseWithFileLimit(filler, "1000000");
    assertThat(filler.readLine()).contains("cannot commit", "File too large");
    assertThat(filler.readLine()).isEqualTo("[old]");
    releaseWithFileLimit(filler, "unlimited");
    assertThat(filler.readLine()).isEqualTo("[old, x, y]");
  }
}
