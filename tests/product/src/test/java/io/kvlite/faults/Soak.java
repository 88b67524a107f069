package io.kvlite.faults;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.jna.NativeLibrary;
import io.kvlite.crypto.DataCrypt;
import io.kvlite.db.Cursor;
import io.kvlite.db.DB;
import io.kvlite.db.EncryptionKey;
import io.kvlite.db.Options;
import io.kvlite.store.KVStore;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/**
 * Opens, uses and closes everything again and again, and fails if the process comes to hold more.
 */
final class Soak {
  /** What the JVM's own native memory may drift by, and what each cycle may add to that. */
  private static final long SLACK = 3 << 20;

  private static final long SLACK_A_CYCLE = 200;

  private record Held(long heap, long resident, int descriptors, int threads, int mappings) {}

  private Soak() {}

  /** Takes a directory and a number of cycles. The JVM must have touched all of its heap. */
  public static void main(String[] arguments) throws IOException {
    Path root = Path.of(arguments[0]);
    int cycles = Integer.parseInt(arguments[1]);
    IntStream.range(0, Math.max(100, cycles / 5)).forEach(i -> cycle(root, i));
    Held before = held();
    IntStream.range(0, cycles).forEach(i -> cycle(root, i));
    Held after = held();
    // A thread that has been told to end takes its time, and the JVM opens files for a moment.
    for (int i = 0;
        i < 50 && (after.threads > before.threads || after.descriptors > before.descriptors);
        i++) {
      after = held();
    }
    String growth = "a leak: from " + before + " to " + after;
    assertThat(after.heap - before.heap).as(growth).isLessThan(SLACK / 10 + 16L * cycles);
    assertThat(after.resident - before.resident)
        .as(growth)
        .isLessThan(SLACK + SLACK_A_CYCLE * cycles);
    assertThat(after.descriptors).as(growth).isLessThanOrEqualTo(before.descriptors);
    assertThat(after.threads).as(growth).isLessThanOrEqualTo(before.threads);
    assertThat(after.mappings).as(growth).isLessThan(before.mappings + 20);
    System.out.println(cycles + " cycles, from " + before + " to " + after);
  }

  private static void cycle(Path root, int i) {
    Options options =
        Options.defaults().writeBufferSize(16 << 10).encryptionKey(EncryptionKey.of(new byte[32]));
    Cursor<Integer, String> leftOpen;
    try (DB<Integer, String> db =
        Script.open(options, i % 2 == 0 ? root.resolve("db") : DB.IN_MEMORY)) {
      IntStream.rangeClosed(1, 10).forEach(n -> Script.write(db, n));
      leftOpen = db.snapshot().cursor();
      leftOpen.next();
      assertThat(db.getAll(List.of(1, 2, 3))).hasSize(3);
    }
    // Close has to deal with it. Were the cleaner first, its warning would load the logging
    // classes.
    assertThatThrownBy(leftOpen::next).hasMessageEndingWith("is closed");
    try (KVStore store = new KVStore(root.resolve("store.db"))) {
      String sealed = DataCrypt.encrypt(DataCrypt.Cipher.DEFAULT, "key", new byte[1000]);
      assertThat(DataCrypt.decrypt("key", store.ensureWithDefault("secret", sealed))).hasSize(1000);
    }
  }

  private static Held held() throws IOException {
    for (int i = 0; i < 3; i++) {
      System.gc();
      LockSupport.parkNanos(100_000_000); // for the cleaners
    }
    NativeLibrary.getInstance("c").getFunction("malloc_trim").invokeInt(new Object[] {0L});
    long resident =
        Files.readAllLines(Path.of("/proc/self/status")).stream()
            .filter(line -> line.startsWith("RssAnon"))
            .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
            .sum();
    return new Held(
        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed(),
        resident,
        Scratch.descriptors(),
        ManagementFactory.getThreadMXBean().getThreadCount(),
        Files.readAllLines(Path.of("/proc/self/maps"), ISO_8859_1).size());
  }
}
