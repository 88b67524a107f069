package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.BulkLoad;
import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Options;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A database in a JVM that exits, or is short of heap. */
class DBHostTest {
  @TempDir Path dir;

  private static DB<Integer, byte[]> open(Path path) {
    return DB.open(Options.defaults(), path, Codec.INT, Codec.BYTES);
  }

  private List<Integer> keys() {
    try (DB<Integer, byte[]> db = open(dir)) {
      return db.scan().keys().toList();
    }
  }

  static final class Exiter {
    public static void main(String[] arguments) {
      DB<Integer, byte[]> db = open(Path.of(arguments[0]));
      Runnable farewell =
          () -> {
            db.put(3, new byte[0]);
            db.close();
          };
      Runtime.getRuntime().addShutdownHook(new Thread(farewell));
      db.put(1, new byte[0]);
      Runnable exit = () -> System.exit(4);
      db.transaction(
          transaction -> {
            transaction.put(2, new byte[0]);
            boolean itself = Boolean.parseBoolean(arguments[1]);
            return CompletableFuture.runAsync(
                    exit, itself ? Runnable::run : job -> new Thread(job).start())
                .join();
          });
    }
  }

  @Test
  void aTransactionThatExitsLetsAShutdownHookWriteAndClose() throws Exception {
    assertThat(Child.run(Child.java(Exiter.class, dir, true)))
        .isEqualTo(new Child.Result(4, "", ""));
    assertThat(dir.toFile().list()).containsOnly("data.sqlite", "lock");
    assertThat(keys()).containsExactly(1, 3);
  }

  @Test
  void aTransactionThatWaitsForAnExitDoesNotKeepTheJvmAlive() throws Exception {
    Child.Result result = Child.run(Child.java(Exiter.class, dir, false));
    assertThat(result.exit()).isEqualTo(4);
    assertThat(result.err()).contains("the JVM is exiting");
    assertThat(keys()).containsExactly(1);
  }

  static final class Tenants {
    public static void main(String[] arguments) {
      List<DB<Integer, byte[]>> all = new ArrayList<>();
      byte[] value = new byte[1000];
      // One after another, so that each has filled its buffer before the next is known of.
      for (int i = 0; i < 40; i++) {
        DB<Integer, byte[]> db = open(Path.of(arguments[0], "db" + i));
        all.add(db);
        IntStream.range(0, 3000).forEach(key -> db.put(key % 100, value));
      }
      IntStream.range(0, 3000).forEach(key -> all.forEach(db -> db.put(key % 100, value)));
      all.forEach(DB::close);
    }
  }

  @Test
  void dozensOfDatabasesShareOneBudget() throws Exception {
    List<String> options = List.of("-Xmx64m", "-XX:+ExitOnOutOfMemoryError");
    Child.Result result = Child.run(Child.java(options, Tenants.class, dir));
    assertThat(result.exit()).as(result.out() + result.err()).isZero();
  }

  static final class Loader {
    public static void main(String[] arguments) {
      byte[] value = new byte[100];
      try (DB<Integer, byte[]> db = open(Path.of(arguments[0]));
          BulkLoad<Integer, byte[]> load = db.bulkLoad()) {
        IntStream.range(0, 1 << 20).forEach(i -> load.put(i * 7919 & (1 << 20) - 1, value));
        load.commit();
        System.out.print(db.count());
      }
    }
  }

  @Test
  void aBulkLoadMayBeManyTimesTheHeap() throws Exception {
    Child.Result result = Child.run(Child.java(List.of("-Xmx24m"), Loader.class, dir));
    assertThat(result.out()).as(result.err()).isEqualTo("1048576");
  }
}
