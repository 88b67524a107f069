package io.kvlite.bench.tables;

import io.kvlite.bench.Directories;
import io.kvlite.bench.Figure;
import io.kvlite.bench.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Option;

/** The {@code tables} suite, on databases of several times their memory. */
public final class Main extends Suite {
  static final String KVLITE = "kvlite";
  static final String DEFAULT_TABLE = "default-table";
  static final String ROCKSDB = "rocksdb";
  static final String ROCKSDB_BATCH = "rocksdb-batch";

  static final String PUT_GET = "put-get";
  static final String TRANSACTION = "transaction";
  static final String QUEUE = "queue";
  static final String SYNC_QUEUE = "sync-queue";

  @Option(names = "--rows", description = "How many rows a workload writes, of 16 + 100 bytes.")
  private int rows = 1_000_000;

  @Option(names = "--memory", description = "The MiB that each store has for all its tables.")
  private int memory = 16;

  private Main() {
    super(
        List.of(KVLITE, DEFAULT_TABLE, ROCKSDB, ROCKSDB_BATCH),
        List.of(PUT_GET, TRANSACTION, QUEUE, SYNC_QUEUE));
    defaultRounds(2);
  }

  public static void main(String[] arguments) {
    new Main().run(arguments);
  }

  @Override
  protected List<String> jvmOptions() {
    return List.of("-XX:+UseG1GC", "-Xms512m", "-Xmx" + (512 + memory) + "m", "-Xmn128m");
  }

  @Override
  protected List<Figure> measure(String contender, String workload) throws IOException {
    require(rows >= 2_000 && memory > 0, "--rows must be at least 2000, and --memory positive");
    if ((contender.equals(DEFAULT_TABLE) && !workload.equals(PUT_GET))
        || (contender.equals(ROCKSDB_BATCH) && !workload.equals(TRANSACTION))) {
      return List.of();
    }
    Path directory = Files.createTempDirectory(scratch(), contender);
    List<Figure> figures =
        forked(
            Worker.class,
            contender,
            workload,
            directory,
            (long) memory << 20,
            smoke() ? 2_000 : rows,
            Duration.ofMillis(smoke() ? 10 : 2_000));
    Directories.delete(directory);
    return figures;
  }
}
