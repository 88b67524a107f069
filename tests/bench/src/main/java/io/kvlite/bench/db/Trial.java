package io.kvlite.bench.db;

import io.kvlite.bench.Directories;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * The conditions of a measurement.
 *
 * @param home where the contender's databases are kept from fork to fork
 * @param window how long a timed workload runs
 * @param limit when a workload that writes a fixed number of rows is cut off
 * @param memory as in {@link Store.Setup}
 */
public record Trial(
    Contender contender, Data data, Path home, Duration window, Duration limit, long memory) {
  /** The arguments that carry this to a fork, followed by {@code more}. */
  Object[] arguments(List<?> more) {
    Stream<?> own =
        Stream.of(contender, data.rows(), data.valueSize(), home, window, limit, memory);
    return Stream.concat(own, more.stream()).toArray();
  }

  /** Takes what {@link #arguments} gave off the front of the list. */
  public static Trial take(List<String> arguments) {
    return new Trial(
        Contender.named(arguments.remove(0)),
        new Data(Integer.parseInt(arguments.remove(0)), Integer.parseInt(arguments.remove(0))),
        Path.of(arguments.remove(0)),
        Duration.parse(arguments.remove(0)),
        Duration.parse(arguments.remove(0)),
        Long.parseLong(arguments.remove(0)));
  }

  /** The same on a small database, for the JIT compiler to learn from. */
  Trial rehearsal(Duration length) {
    var few = new Data(Math.max(10, Math.min(data.rows() / 20, 50_000)), data.valueSize());
    return new Trial(contender, few, home.resolve("rehearsal"), length, length, memory);
  }

  public Store open(Path directory, boolean sync) throws Exception {
    return contender.open(
        new Store.Setup(directory, sync, data.valueSize() == Data.LARGE_VALUE, memory));
  }

  /** A database of all rows at version 0. It is for reading only. */
  public Path loaded() {
    return home.resolve("loaded-" + data.valueSize());
  }

  /** Makes {@link #loaded} in key order, unless it exists. */
  void load() throws Exception {
    if (!Files.exists(loaded())) {
      Store store = open(loaded(), false);
      Driver.run(List.of(new Writer(data, store.session()).batches(true)), Driver.UNLIMITED);
      store.compact();
      store.drain();
    }
  }

  /** Where the workloads that write keep their database. */
  public Path working() {
    return home.resolve("working");
  }

  public void deleteWorking() throws IOException {
    Directories.delete(working());
  }

  /** Makes {@link #working} a copy of {@link #loaded}. */
  public void copyLoaded() throws Exception {
    // cp keeps holes. A shared extent would be copied later, while the clock runs.
    Process cp =
        new ProcessBuilder("cp", "-rT", "--reflink=never", "--", "" + loaded(), "" + working())
            .inheritIO()
            .start();
    if (cp.waitFor() != 0) {
      throw new IOException("cannot copy " + loaded());
    }
    try (Stream<Path> files = Files.walk(working())) {
      for (Path file : files.toList()) {
        try (FileChannel channel = FileChannel.open(file)) {
          channel.force(true); // Or the store's first sync would pay for the copy.
        }
      }
    }
  }
}
