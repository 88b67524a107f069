package io.kvlite.bench.db;

import static java.util.stream.Collectors.joining;

import io.kvlite.bench.Figure;
import io.kvlite.bench.Fork;
import io.kvlite.bench.Suite;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A suite that runs each {@link Trial} of a {@link Contender} in a fresh JVM. */
public abstract class StoreSuite extends Suite {
  @Option(
      names = "--released-jar",
      paramLabel = "JAR",
      description = "The jar of an earlier kvlite, which the contender kvlite-released runs.")
  private @Nullable Path releasedJar;

  protected StoreSuite(List<String> contenders, List<String> optional, List<String> workloads) {
    super(contenders, optional, workloads);
  }

  /** A fixed young generation gives every contender the same garbage in its memory figure. */
  @Override
  protected List<String> jvmOptions() {
    var heap = Stream.of("-XX:+UseG1GC", "-Xms512m", "-Xmx2g", "-Xmn128m");
    return Stream.concat(heap, LmdbStore.JVM_OPTIONS.stream()).toList();
  }

  /** Refuses a size that {@link Data} cannot number, and a contender that lacks its jar. */
  protected final void requireValid(int rows) {
    require(rows >= 1_000 && rows <= 100_000_000, "--rows must be from 1000 to 100000000");
    if (contenders().contains(Contender.KVLITE_RELEASED.toString())) {
      require(releasedJar != null, "kvlite-released needs --released-jar");
    }
    require(releasedJar == null || Files.isRegularFile(releasedJar), releasedJar + " is no file");
  }

  /** Starts a class that takes the trial and then these arguments. */
  protected final Fork fork(Trial trial, Class<?> main, List<?> arguments) throws IOException {
    return fork(classPath(trial.contender()), main, trial.arguments(arguments));
  }

  /** Runs such a class, and returns what it reported. */
  protected final List<Figure> forked(Trial trial, Class<?> main, List<?> arguments)
      throws IOException {
    try (Fork fork = fork(trial, main, arguments)) {
      return fork.figures();
    }
  }

  /** The earlier jar replaces this checkout's modules, so that the two cannot mix. */
  private String classPath(Contender contender) {
    String own = System.getProperty("java.class.path");
    if (contender != Contender.KVLITE_RELEASED) {
      return own;
    }
    Stream<String> rest =
        Stream.of(own.split(File.pathSeparator))
            .filter(entry -> !Path.of(entry).startsWith(ROOT.resolve("java")));
    return Stream.concat(Stream.of("" + releasedJar), rest).collect(joining(File.pathSeparator));
  }

  protected static Duration duration(double seconds) {
    return Duration.ofNanos(Math.round(seconds * 1e9));
  }
}
