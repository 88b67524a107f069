package io.kvlite.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.product.Child;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Runs each harness in a JVM of its own: briefly, or at length with {@code -Dkvlite.campaign=true}.
 * A campaign also runs it on a library with a planted fault, which it must catch.
 */
class FaultsTest {
  private static final boolean CAMPAIGN = Boolean.getBoolean("kvlite.campaign");
  private static final Path SOURCES =
      Child.ROOT.resolve("java/core/src/main/java/io/kvlite/internal/db");

  /** A harness, with its arguments for a short run and for a long one. */
  @SuppressWarnings("ImmutableEnumChecker") // The lists are immutable.
  enum Harness {
    POWER_LOSS(PowerLoss.class, List.of(300, 40), List.of(10_000, 1)),
    FAILED_CALLS(FailedCalls.class, List.of(31), List.of(1)),
    FULL_HEAP(FullHeap.class, List.of(29), List.of(1)),
    KILLS(Kills.class, List.of(10), List.of(500)),
    DAMAGE(Damage.class, List.of(60), List.of(1000)),
    HISTORIES(Histories.class, List.of(300), List.of(15_000)),
    SOAK(Soak.class, List.of(400), List.of(10_000));

    final Class<?> main;
    final List<Integer> brief;
    final List<Integer> atLength;

    Harness(Class<?> main, List<Integer> brief, List<Integer> atLength) {
      this.main = main;
      this.brief = brief;
      this.atLength = atLength;
    }
  }

  /** One edit of the library's source, and the harness that must notice. */
  enum Plant {
    SKIPPED_SYNC(Harness.POWER_LOSS, "log/LogWriter", "file.sync();", ""),
    SKIPPED_DIRECTORY_SYNC(Harness.POWER_LOSS, "log/LogWriter", "directory.sync();", ""),
    RUN_NOT_SYNCED(Harness.POWER_LOSS, "run/Run", "file.sync();", ""),
    RUN_NAME_NOT_SYNCED(Harness.POWER_LOSS, "run/RunFiles", "directory.sync();", ""),
    MANIFEST_NOT_SYNCED(Harness.POWER_LOSS, "compaction/ManifestWriter", "true,", "false,"),
    DROP_BEFORE_EARLIER_WRITES(
        Harness.POWER_LOSS, "NamedTables", "writes.write(new Edits(), true);", ""),
    UPGRADE_OUTSIDE_ITS_COMMIT(
        Harness.POWER_LOSS,
        "sqlite/Catalog",
        "\"DROP INDEX expiring;\"",
        "\"DROP INDEX expiring; COMMIT; PRAGMA wal_checkpoint; BEGIN;\""),
    LOG_RETIRED_BEFORE_THE_FLUSH(
        Harness.KILLS,
        "write/WriteBuffer",
        "lastFlushWasDirect = compactor",
        "if (frozenLog != null) frozenLog.retire(); lastFlushWasDirect = compactor"),
    RUNS_DELETED_BEFORE_THE_FOLD(
        Harness.KILLS,
        "compaction/Compactor",
        "manifest.commit(() -> slice",
        "target.run().delete(); manifest.commit(() -> slice"),
    VISIBLE_BEFORE_LOGGED(
        Harness.FAILED_CALLS,
        "write/WriteBuffer",
        "log.append(edits);",
        "active.add(edits); log.append(edits); active.reserve(edits);"),
    RUNS_CHANGED_BEFORE_THE_COMMIT(
        Harness.FAILED_CALLS,
        "compaction/ManifestWriter",
        "next[0] = change.get();",
        "layers.runs = next[0] = change.get();"),
    LOG_DROPPED_BEFORE_AN_ALLOCATION(
        Harness.FULL_HEAP,
        "write/WriteBuffer",
        "Memtable full =",
        "activeLog = null; Memtable full ="),
    SKIPPED_CHECKSUM(Harness.DAMAGE, "log/LogReader", "!intact ||", ""),
    SKIPPED_RUN_CHECKSUM(
        Harness.DAMAGE,
        "run/Run",
        "Extent.checksum(out, at, extent.size()) != extent.checksum()",
        "false"),
    SKIPPED_PAGE_CHECKSUM(Harness.DAMAGE, "sqlite/DataFile", "opened.useChecksums();", ""),
    FROZEN_MEMTABLE_UNREAD(Harness.HISTORIES, "memtable/Memtables", "|| frozen == null", "|| true"),
    SKIPPED_FREE(Harness.SOAK, "../AesGcm", "C::kvl_gcm_free", "gcm -> {}");

    final Harness harness;
    final String source;
    final String from;
    final String to;

    Plant(Harness harness, String source, String from, String to) {
      this.harness = harness;
      this.source = source;
      this.from = from;
      this.to = to;
    }
  }

  @TempDir Path work;
  @TempDir Path planted;

  private Child.Result run(Harness harness, List<Integer> counts, long seed) throws Exception {
    List<String> options =
        new ArrayList<>(List.of("-cp", planted + ":" + System.getProperty("java.class.path")));
    options.add("-Dkvlite.root=" + Child.ROOT);
    options.add("-Dkvlite.seed=" + seed);
    if (harness == Harness.SOAK) {
      options.addAll(
          List.of("-Xms64m", "-Xmx64m", "-XX:+AlwaysPreTouch", "-XX:MarkSweepDeadRatio=0"));
    }
    Object[] arguments = Stream.concat(Stream.of(work.toRealPath()), counts.stream()).toArray();
    ProcessBuilder builder = new ProcessBuilder(Child.java(options, harness.main, arguments));
    // Every harness gains by it, since it also skips the real syncs.
    builder.environment().put("LD_PRELOAD", Child.ROOT + "/build/native/tests/c/libfaults.so");
    try (Child child = Child.start(builder)) {
      return child.finish();
    }
  }

  @ParameterizedTest
  @EnumSource
  @Timeout(value = 30, unit = TimeUnit.MINUTES)
  void theLibraryPasses(Harness harness) throws Exception {
    Child.Result result = run(harness, CAMPAIGN ? harness.atLength : harness.brief, Script.SEED);
    assertThat(result.exit()).as(result.err()).isZero();
    System.out.print(result.out());
  }

  /** At length, since the harness stops as soon as it notices. */
  @ParameterizedTest
  @EnumSource
  @EnabledIfSystemProperty(named = "kvlite.campaign", matches = "true")
  void aPlantedFaultIsCaught(Plant plant) throws Exception {
    Path original = SOURCES.resolve(plant.source + ".java");
    String source = Files.readString(original);
    assertThat(source).containsOnlyOnce(plant.from);
    Path changed =
        Files.writeString(
            planted.resolve(original.getFileName()), source.replace(plant.from, plant.to));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-encoding",
                    "UTF-8",
                    changed.toString(),
                    "-d",
                    planted.toString()))
        .isZero();

    boolean judgesAtTheEnd = plant.harness == Harness.SOAK || plant.harness == Harness.DAMAGE;
    Child.Result result =
        run(plant.harness, judgesAtTheEnd ? plant.harness.brief : plant.harness.atLength, 1);
    assertThat(result.err())
        .contains("at " + plant.harness.main.getName() + ".main")
        .doesNotContain("LinkError");
  }
}
