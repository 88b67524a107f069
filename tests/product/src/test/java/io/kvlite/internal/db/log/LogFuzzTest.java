package io.kvlite.internal.db.log;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Expiry;
import io.kvlite.db.Options;
import io.kvlite.db.WriteBatch;
import io.kvlite.db.WriteOptions;
import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.file.DatabaseDirectory;
import io.kvlite.internal.db.memtable.Memtable;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.RowIterator;
import io.kvlite.product.Fuzz;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fuzzes the reader of write logs, from inside its package. */
class LogFuzzTest {
  /** Any log is replayed or reported as damaged, and what is replayed sorts and can be read. */
  public static final class Target {
    private static DatabaseDirectory directory;

    public static void fuzzerInitialize() throws IOException {
      directory =
          new DatabaseDirectory(Files.createTempDirectory("kvlite-fuzz"), new Failures("fuzz"));
    }

    public static void fuzzerTearDown() {
      directory.delete(directory.log(1));
      directory.delete(directory.path());
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
      replay(input);
      replay(withGoodChecksums(input));
    }

    /** No fuzzer would find them by itself. */
    private static byte[] withGoodChecksums(byte[] input) {
      byte[] log = Arrays.copyOf(input, Math.max(input.length, LogFormat.HEADER));
      System.arraycopy(LogFormat.header(1, 0), 0, log, 0, LogFormat.SYNCED_AT);
      int at = LogFormat.HEADER;
      while (at + LogFormat.RECORD_HEADER < log.length) {
        int start = at + LogFormat.RECORD_HEADER;
        int size = (int) Edit.INT.get(log, at);
        if (size <= 0 || size > log.length - start) {
          break;
        }
        byte[] edits = Arrays.copyOfRange(log, start, start + size);
        Edit.INT.set(log, at + 4, LogFormat.checksum(edits, 0, size, 1, at));
        at = start + size;
      }
      return log;
    }

    private static void replay(byte[] log) throws IOException {
      directory.delete(directory.log(1)); // ext4 flushes a file that is rewritten in place.
      Files.write(directory.log(1), log);
      Memtable memtable = new Memtable();
      try {
        LogReader.replay(directory, 0, memtable::reserveAndAdd);
      } catch (StorageException e) {
        assertThat(e.kind).isEqualTo(StorageException.Kind.CORRUPTION);
      }
      byte[] previous = null;
      for (RowIterator rows = memtable.allRows(); rows.next(); previous = rows.key()) {
        assertThat(Arrays.compareUnsigned(previous, rows.key())).isNegative();
        assertThat(memtable.get(rows.key(), memtable.count(), null).expiry())
            .isEqualTo(rows.expiry());
      }
    }
  }

  @Test
  void anyLogIsReplayedOrReported(@TempDir Path seeds, @TempDir Path grown) throws Exception {
    try (var db = DB.open(Options.defaults(), grown.resolve("db"), Codec.STRING, Codec.STRING)) {
      db.put(WriteOptions.SYNC, "key", "value", Expiry.at(Instant.MAX));
      db.write(new WriteBatch<String, String>().put("a", "1").del("key").put("key 2", ""));
      Files.write(
          seeds.resolve("log"),
          Arrays.copyOf(Files.readAllBytes(grown.resolve("db/00000001.log")), 160));
    }
    DB.destroy(grown.resolve("db"));
    Fuzz.search(Target.class, "io.kvlite.internal.db", seeds, grown);
  }
}
