package io.kvlite.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.cli.Main;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs {@code kvlite serve DB ...} on a model of a disk, under the shim. A line on its input cuts
 * the power: it then writes what is left to {@link #remainsOf}, and halts. The line is a seed, a
 * number of changes to let pass first, and what a path must contain for the count to begin.
 */
public final class PowerCut {
  /** The status of a process whose power was cut. */
  public static final int STATUS = 99;

  private record Order(long seed, int changes, String trigger) {}

  private final Path database;
  private final TreeDisk disk;
  private volatile Order order;
  private int passed;

  private PowerCut(Path database) throws IOException {
    this.database = database;
    disk = new TreeDisk(database);
  }

  public static Path remainsOf(Path database) {
    return database.resolveSibling("remains-of-" + database.getFileName());
  }

  public static void main(String[] arguments) throws IOException {
    PowerCut power = new PowerCut(Files.createDirectories(Path.of(arguments[1])).toRealPath());
    Thread reader = new Thread(power::readOrder, "power-switch");
    reader.setDaemon(true);
    reader.start();
    Shim.watching(power.database, power::before, () -> Main.main(arguments));
  }

  private void readOrder() {
    try {
      String line = new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine();
      if (line != null) {
        String[] words = line.split(" ", -1);
        order = new Order(Long.parseLong(words[0]), Integer.parseInt(words[1]), words[2]);
        // A node that has lost its majority changes nothing, so this gives it something to count.
        while (words[2].isEmpty() && !database.resolve("absent").toFile().delete()) {
          LockSupport.parkNanos(50_000_000);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** While this runs no sync can return, so nothing more is acknowledged. */
  private int before(Shim.Operation operation, Path path, Path newPath) throws IOException {
    Order given = order;
    if (given != null
        && operation != Shim.Operation.READ
        && (passed > 0 || (path + " " + newPath).contains(given.trigger))
        && passed++ == given.changes) {
      System.err.println("the power fails before " + operation + " " + database.relativize(path));
      disk.cutPower(remainsOf(database), new Random(given.seed));
      Runtime.getRuntime().halt(STATUS);
    }
    disk.apply(operation, path.normalize(), newPath.normalize());
    return 0;
  }
}
