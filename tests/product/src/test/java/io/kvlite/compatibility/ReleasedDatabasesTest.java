package io.kvlite.compatibility;

import static io.kvlite.compatibility.Column.show;
import static io.kvlite.compatibility.DatabaseSample.ROUNDS;
import static java.util.function.Function.identity;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.kvlite.compatibility.DatabaseSample.Change;
import io.kvlite.db.DB;
import io.kvlite.db.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The databases and dumps that each release wrote open whole, and take more writes. */
class ReleasedDatabasesTest {
  private static final Map<String, DatabaseSample<?, ?>> SAMPLES =
      DatabaseSample.all().stream().collect(toMap(DatabaseSample::toString, identity()));

  @TempDir Path dir;

  private interface Check {
    void run(DatabaseSample<?, ?> sample, Path copy) throws Exception;
  }

  /** Goes by what was recorded, so that dropping a sample's definition fails. */
  private List<DynamicTest> forEachRecorded(String suffix, Check check) throws Exception {
    List<DynamicTest> tests = new ArrayList<>();
    for (Release release : Release.all()) {
      Path copies = Files.createDirectory(dir.resolve(release.toString()));
      release.unpack(copies);
      for (String name : list(copies)) {
        if (name.matches("(?!store-|node-)[^.]+" + suffix)) {
          DatabaseSample<?, ?> sample = SAMPLES.get(name.replaceFirst("\\..*", ""));
          assertThat(sample).as("the definition of " + name).isNotNull();
          tests.add(
              dynamicTest(release + " " + name, () -> check.run(sample, copies.resolve(name))));
        }
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  private static List<String> list(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @TestFactory
  List<DynamicTest> aDatabaseIsReadAndThenWritten() throws Exception {
    return forEachRecorded("", ReleasedDatabasesTest::readAndWrite);
  }

  @TestFactory
  List<DynamicTest> theCommandDumpsAsBeforeAndLoadsAnOldDump() throws Exception {
    return forEachRecorded(
        "\\.dump",
        (sample, dump) -> {
          Path recorded = dump.resolveSibling(sample.toString());
          assertThat(Command.run("dump", recorded)).isEqualTo(Files.readString(dump));
          Path loaded = dump.resolveSibling(sample + "-loaded");
          Command.run("load", loaded, dump);
          readAndWrite(sample, loaded);
        });
  }

  private static <K, V> void readAndWrite(DatabaseSample<K, V> sample, Path path) {
    Options options = sample.options().createIfMissing(false);
    try (DB<K, V> db = sample.open(options.readOnly(true), path)) {
      assertHolds(db, sample, ROUNDS);
    }
    try (DB<K, V> db = sample.open(options, path)) {
      assertHolds(db, sample, ROUNDS);
      sample.write(db, ROUNDS);
      assertHolds(db, sample, ROUNDS + 1);
    }
    try (DB<K, V> db = sample.open(options, path)) {
      assertHolds(db, sample, ROUNDS + 1);
    }
  }

  private static <K, V> void assertHolds(DB<K, V> db, DatabaseSample<K, V> sample, int rounds) {
    List<String> entries = new ArrayList<>();
    for (Change<K, V> last : sample.after(rounds)) {
      String key = show(last.key());
      var value = last.value().filter(any -> last.lives()).map(Column::show);
      assertThat(db.get(last.key()).map(Column::show)).as("%s: %s", sample, key).isEqualTo(value);
      assertThat(db.expiresAt(last.key()))
          .as("%s: the expiry of %s", sample, key)
          .isEqualTo(last.expiry().filter(any -> last.lives()));
      value.ifPresent(shown -> entries.add(key + "=" + shown));
    }
    try (var scan = db.scan()) {
      assertThat(scan.stream().map(e -> show(e.getKey()) + "=" + show(e.getValue())).toList())
          .as("%s: a scan", sample)
          .isEqualTo(entries);
    }
    assertThat(db.count()).as("%s: the count", sample).isEqualTo(entries.size());
    assertThat(db.check()).as("%s: the check", sample).isEmpty();
  }
}
