package io.kvlite.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kvlite.db.DB;
import io.kvlite.db.Options;
import io.kvlite.product.Child;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** Kills a writer at random points. No acknowledged batch may be lost, and none may be torn. */
final class Kills {
  private static final long[] BUFFERS = {32 << 10, 256 << 10, 64 << 20, 2 << 10, 0};

  private Kills() {}

  static final class Writer {
    public static void main(String[] arguments) {
      System.out.println("opening");
      Options options = Options.defaults().writeBufferSize(Long.parseLong(arguments[1]));
      DB<Integer, String> db = Script.open(options, Path.of(arguments[0]));
      int first = Script.last(db) + 1;
      for (int n = first; n < first + 1_000_000; n++) {
        Script.write(db, n);
        System.out.println(n);
        if (n % 701 == 0) {
          db.compact();
        }
      }
    }
  }

  /** Takes a directory and a number of kills. */
  public static void main(String[] arguments) throws Exception {
    Path path = Path.of(arguments[0]);
    int kills = Integer.parseInt(arguments[1]);
    Random random = new Random(Script.SEED);
    Script script = new Script();
    int last = 0;
    Script.open(Options.defaults(), path).close();
    for (int kill = 0; kill < kills; kill++) {
      int acknowledged = last;
      try (Child child =
          Child.start(
              Child.java(
                  List.of("-Dkvlite.seed=" + Script.SEED),
                  Writer.class,
                  path,
                  BUFFERS[kill % 5]))) {
        child.readLine();
        // One time in three, the kill may land in recovery.
        if (kill % 3 != 2) {
          acknowledged = Integer.parseInt(child.readLine());
          assertThatThrownBy(() -> Script.open(Options.defaults(), path))
              .hasMessageContaining("in use");
        }
        Thread.sleep(random.nextInt(250));
        child.kill();
        acknowledged =
            child
                .finish()
                .out()
                .lines()
                .mapToInt(Integer::parseInt)
                .reduce(acknowledged, Math::max);
      }
      // Read-only leaves the recovery to the next writer, but cannot roll a journal back.
      boolean readOnly = kill % 2 == 1 && !Files.exists(path.resolve("data.sqlite-journal"));
      try (DB<Integer, String> db = Script.open(Options.defaults().readOnly(readOnly), path)) {
        last = script.verify(db, acknowledged, acknowledged + 1);
      }
    }
    assertThat(last).isGreaterThanOrEqualTo(kills * 2 / 3);
    System.out.println(kills + " kills");
  }
}
