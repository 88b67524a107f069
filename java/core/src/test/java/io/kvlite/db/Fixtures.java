package io.kvlite.db;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.kvlite.internal.SqlConnection;
import io.kvlite.internal.Utf8;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

final class Fixtures {
  static final EncryptionKey KEY = EncryptionKey.of(bytes(32, 1));

  /** The campaign passes a fresh one. */
  static final long SEED = Long.getLong("kvlite.seed", 1);

  /** The SQL for an empty database of strings in format 1, which has no page checksums. */
  static final String FORMAT_1 =
      """
      PRAGMA page_size = 8192; PRAGMA application_id = 0x4B564C54; PRAGMA user_version = 1;
      CREATE TABLE meta(name TEXT PRIMARY KEY, value) WITHOUT ROWID;
      CREATE TABLE kv(key NOT NULL ON CONFLICT ROLLBACK PRIMARY KEY ON CONFLICT REPLACE,
        value, expiry INTEGER) WITHOUT ROWID;
      CREATE TABLE large(key PRIMARY KEY, value);
      CREATE INDEX IF NOT EXISTS expiring ON kv(expiry) WHERE expiry IS NOT NULL;
      INSERT INTO meta VALUES ('key_codec', 'string'), ('value_codec', 'string'), ('merged_log', '0');
      """;

  private Fixtures() {}

  /** A clock that moves only when told to. */
  static final class TestClock implements InstantSource {
    private final AtomicLong millis = new AtomicLong(1_700_000_000_000L);

    @Override
    public Instant instant() {
      return Instant.ofEpochMilli(millis.get());
    }

    void advance(Duration time) {
      millis.addAndGet(time.toMillis());
    }
  }

  static DB<String, String> open(Path path) {
    return open(Options.defaults(), path);
  }

  static DB<String, String> open(Options options, Path path) {
    return DB.open(options, path, Codec.STRING, Codec.STRING);
  }

  static byte[] bytes(int size, long seed) {
    byte[] bytes = new byte[size];
    new SplittableRandom(seed).nextBytes(bytes);
    return bytes;
  }

  static <K, V> List<K> keys(ReadView<K, V> view, Range<K> range) {
    return view.scan(range).keys().toList();
  }

  static <K, V> Map<K, V> content(ReadView<K, V> view) {
    Map<K, V> content = new LinkedHashMap<>();
    view.scan().forEach(entry -> content.put(entry.getKey(), entry.getValue()));
    return content;
  }

  /** Runs SQL on a file that no database has open. */
  static List<String> sql(Path file, String statements) {
    int flags = SqlConnection.WRITE | SqlConnection.CREATE;
    try (SqlConnection sql = new SqlConnection("the test's connection", Utf8.encode(file), flags)) {
      return sql.run(statements);
    }
  }

  static AbstractThrowableAssert<?, ?> assertFails(Status.Type type, ThrowingCallable call) {
    DBException failure = catchThrowableOfType(DBException.class, call);
    assertThat(failure).as("the expected failure").isNotNull();
    assertThat(failure.status().type()).as(failure.getMessage()).isEqualTo(type);
    return assertThat(failure);
  }

  /** Each file's name and bytes, the lock file aside. */
  static Map<String, String> files(Path directory) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> list = Files.list(directory)) {
      for (Path file : list.filter(Files::isRegularFile).toList()) {
        files.put(file.getFileName().toString(), Files.readString(file, ISO_8859_1));
      }
    }
    files.remove("lock");
    return files;
  }

  static List<Path> runs(Path directory) {
    return Stream.of(directory.toFile().list())
        .filter(name -> name.endsWith(".run"))
        .sorted()
        .map(directory::resolve)
        .toList();
  }

  /** What a kill would leave of an open database that is at rest. */
  static Path crashImage(Path database, Path target) throws IOException {
    Files.createDirectories(target);
    for (Map.Entry<String, String> file : files(database).entrySet()) {
      Files.writeString(target.resolve(file.getKey()), file.getValue(), ISO_8859_1);
    }
    return target;
  }

  static void overwrite(Path file, long offset, byte... bytes) throws IOException {
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.seek(offset);
      out.write(bytes);
    }
  }

  static void await(String what, BooleanSupplier condition) throws InterruptedException {
    for (int tries = 0; !condition.getAsBoolean(); tries++) {
      assertThat(tries).as("tries until " + what).isLessThan(6000);
      Thread.sleep(10);
    }
  }

  interface Task {
    void run(int thread) throws Exception;
  }

  /** Runs a task on so many threads at once, and passes on the first failure. */
  static void inParallel(int threads, Task task) throws InterruptedException, ExecutionException {
    ExecutorService pool = Executors.newCachedThreadPool();
    try {
      CyclicBarrier start = new CyclicBarrier(threads);
      List<Future<?>> results = new ArrayList<>();
      for (int i = 0; i < threads; i++) {
        int thread = i;
        results.add(
            pool.submit(
                () -> {
                  start.await();
                  task.run(thread);
                  return null;
                }));
      }
      for (Future<?> result : results) {
        result.get();
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
