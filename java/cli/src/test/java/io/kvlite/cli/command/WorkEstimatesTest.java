package io.kvlite.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.cli.console.DiskTraffic;
import io.kvlite.db.BulkLoad;
import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Options;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The estimates rest on how the engine works, so they must follow when that changes. */
@EnabledOnOs(OS.LINUX)
class WorkEstimatesTest {
  @TempDir Path dir;

  private DB<Long, String> open() {
    return DB.open(Options.defaults().mmap(false), dir, Codec.LONG, Codec.STRING);
  }

  private static void assertRoughly(long estimate, DiskTraffic traffic, Runnable work) {
    long before = traffic.bytes();
    work.run();
    assertThat(traffic.bytes() - before).isBetween(estimate / 3, estimate * 3);
  }

  @Test
  void theyAreNearWhatIsReadAndWritten() {
    Random random = new Random(1);
    try (DB<Long, String> db = open()) {
      try (BulkLoad<Long, String> load = db.bulkLoad()) {
        random.longs(100_000).forEach(key -> load.put(key, "x".repeat(400)));
        load.commit();
      }
    }
    try (DB<Long, String> db = open()) {
      assertRoughly(WorkEstimates.readByCheck(db), DiskTraffic.READ, db::check);
      assertRoughly(WorkEstimates.writtenByCompact(db), DiskTraffic.WRITTEN, db::compact);
    }
  }
}
