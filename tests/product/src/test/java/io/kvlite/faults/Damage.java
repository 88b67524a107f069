package io.kvlite.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.DB;
import io.kvlite.db.DBException;
import io.kvlite.db.Options;
import io.kvlite.db.Snapshot;
import io.kvlite.db.WriteOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;

/**
 * Flips a byte of one of a database's files, or cuts the file short, and reads everything. It
 * counts how that ends; a crash, a hang or any exception but DBException is a failure.
 */
final class Damage {
  private static final int ROWS = 1500;

  /** From the best to the worst. */
  private enum Outcome {
    HARMLESS,
    REPORTED,
    /** Nothing was reported, and a key was missing or had an older value. */
    SILENT_LOSS,
    /** A read gave a key or a value that was never written. */
    WRONG_VALUE
  }

  private record Trial(String name, Map<String, byte[]> files, String victim, Outcome worst) {}

  private Damage() {}

  private static String value(int key) {
    return (key + " is the key of this value. ").repeat(key % 100 == 0 ? 100 : 3);
  }

  /** Takes a directory and how many times to damage each file. */
  public static void main(String[] arguments) throws IOException {
    Path root = Path.of(arguments[0]);
    int times = Integer.parseInt(arguments[1]);
    Options options = Options.defaults();
    Map<String, byte[]> crashed;
    try (DB<Integer, String> db = Script.open(options, root)) {
      fill(db, 0, ROWS / 2, WriteOptions.DEFAULT);
      db.flush();
      // The snapshot keeps the second flush in the WAL.
      Snapshot<Integer, String> held = db.snapshot();
      fill(db, ROWS / 2, ROWS * 3 / 4, WriteOptions.DEFAULT);
      db.flush();
      fill(db, ROWS * 3 / 4, ROWS, WriteOptions.SYNC);
      crashed = read(root);
      held.close();
    }
    Map<String, byte[]> closed = read(root);

    Scratch.empty(root);
    DB<Integer, String> spilling = Script.open(options, root);
    fill(spilling, 0, ROWS, WriteOptions.DEFAULT);
    spilling.closeQuickly();
    Map<String, byte[]> spilled = read(root);

    Scratch.empty(root);
    PowerLoss.sql(
        root.resolve("data.sqlite"),
        Script.FORMAT_1 + "INSERT INTO meta VALUES ('checksums', 'crc32c')");
    try (DB<Integer, String> db = Script.open(options, root)) {
      fill(db, 0, ROWS, WriteOptions.DEFAULT);
    }
    Map<String, byte[]> old = read(root);

    List<Trial> trials =
        List.of(
            new Trial("data.sqlite", closed, "data.sqlite", Outcome.REPORTED),
            new Trial("a run", spilled, "00000001.run", Outcome.REPORTED),
            new Trial("data.sqlite under a run", spilled, "data.sqlite", Outcome.REPORTED),
            new Trial("a synced log", crashed, "00000003.log", Outcome.REPORTED),
            new Trial("a crash's WAL", crashed, "data.sqlite-wal", Outcome.SILENT_LOSS),
            new Trial(
                "an old data.sqlite with checksums", old, "data.sqlite", Outcome.SILENT_LOSS));
    for (Trial trial : trials) {
      Map<Outcome, Integer> outcomes = damage(root, options, trial.files, trial.victim, times);
      System.out.println(trial.name + ": " + outcomes);
      assertThat(Collections.max(outcomes.keySet()))
          .as(trial.name)
          .isLessThanOrEqualTo(trial.worst);
    }
  }

  private static void fill(DB<Integer, String> db, int from, int to, WriteOptions last) {
    for (int key = from; key < to; key++) {
      db.put(key == to - 1 ? last : WriteOptions.DEFAULT, key, value(key));
    }
  }

  private static Map<String, byte[]> read(Path directory) throws IOException {
    Map<String, byte[]> files = new HashMap<>();
    for (String name : directory.toFile().list()) {
      files.put(name, Files.readAllBytes(directory.resolve(name)));
    }
    return files;
  }

  private static Map<Outcome, Integer> damage(
      Path root, Options options, Map<String, byte[]> files, String name, int times)
      throws IOException {
    Random random = new Random(Script.SEED);
    Map<Outcome, Integer> outcomes = new TreeMap<>();
    for (int i = 0; i < times; i++) {
      byte[] bytes = files.get(name).clone();
      int at = random.nextInt(bytes.length);
      if (i % 10 == 0) {
        bytes = Arrays.copyOf(bytes, Math.max(1, at));
      } else {
        bytes[at] ^= (byte) (1 << random.nextInt(8));
      }
      Scratch.empty(root);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        Files.write(
            root.resolve(file.getKey()), file.getKey().equals(name) ? bytes : file.getValue());
      }
      outcomes.merge(readEverything(options, root), 1, Integer::sum);
    }
    return outcomes;
  }

  private static Outcome readEverything(Options options, Path root) {
    boolean lost = false;
    try (DB<Integer, String> db = Script.open(options, root)) {
      for (int key = 0; key < ROWS; key++) {
        Optional<String> found = db.get(key);
        if (found.isPresent() && !found.get().equals(value(key))) {
          return Outcome.WRONG_VALUE;
        }
        lost |= found.isEmpty();
      }
      if (db.scan().stream().anyMatch(entry -> !entry.getValue().equals(value(entry.getKey())))) {
        return Outcome.WRONG_VALUE;
      }
      lost |= db.count() != ROWS;
      if (lost) {
        return Outcome.SILENT_LOSS;
      }
      db.put(0, "a write must not crash either");
      return Outcome.HARMLESS;
    } catch (DBException reported) {
      return Outcome.REPORTED;
    }
  }
}
