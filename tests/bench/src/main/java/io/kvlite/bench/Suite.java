package io.kvlite.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Measures every contender on every workload, in rounds, and reports the ratios. Within a round the
 * contenders run one workload back to back, and each round starts with the next contender.
 *
 * <p>A suite is a class {@code io.kvlite.bench.NAME.Main} whose {@code main} calls {@link #run}. It
 * may declare picocli options of its own.
 */
@Command(sortOptions = false, showDefaultValues = true, usageHelpAutoWidth = true)
public abstract class Suite implements Callable<Integer> {
  /** The root of the checkout. */
  public static final Path ROOT = Path.of(System.getProperty("kvlite.root", "."));

  private final String name = getClass().getPackageName().replaceAll(".*\\.", "");
  private final List<String> allContenders;
  private final List<String> allWorkloads;
  private final Results results = new Results();
  private int round;

  @Option(
      names = {"-c", "--contenders"},
      split = ",",
      paramLabel = "NAME",
      description = "Who runs. Ratios compare the first with each of the others.")
  private List<String> contenders;

  @Option(
      names = {"-w", "--workloads"},
      split = ",",
      paramLabel = "NAME",
      description = "What they run.")
  private List<String> workloads;

  @Option(
      names = {"-r", "--rounds"},
      description = "How often each figure is measured.")
  private int rounds = 3;

  @Option(names = "-J", paramLabel = "OPTION", description = "A JVM option for the forks: -J-Xmx8g")
  private @Nullable List<String> extraJvmOptions;

  @Option(names = "--csv", paramLabel = "FILE", description = "Where the raw figures go.")
  private Path csv = ROOT.resolve("build/bench/" + name + ".csv");

  @Option(names = "--dir", paramLabel = "DIR", description = "A directory on the disk to measure.")
  private Path directory = ROOT.resolve("build/bench");

  @Option(names = "--smoke", description = "One tiny round, which shows only that the suite works.")
  private boolean smoke;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Print this help.")
  boolean help;

  /** The first contender is the subject of the ratios. */
  protected Suite(List<String> contenders, List<String> workloads) {
    this(contenders, List.of(), workloads);
  }

  /** A suite with more contenders, which run only when they are named. */
  protected Suite(List<String> contenders, List<String> optional, List<String> workloads) {
    this.allContenders = Stream.concat(contenders.stream(), optional.stream()).toList();
    this.allWorkloads = List.copyOf(workloads);
    this.contenders = new ArrayList<>(contenders);
    this.workloads = new ArrayList<>(workloads);
  }

  /** Changes the default of {@code --rounds}. */
  protected final void defaultRounds(int rounds) {
    this.rounds = rounds;
  }

  /** Measures once, and returns the figures that it has not given to {@link #publish}. */
  protected abstract List<Figure> measure(String contender, String workload) throws Exception;

  /** Records and prints a figure at once, for a measurement that takes minutes. */
  protected final void publish(String contender, Figure figure) {
    results.add(round, contender, figure);
    save();
    progress(contender, amount(figure), "", figure.name());
  }

  /** Turns the chosen workloads into what {@link #measure} gets, for a suite that groups them. */
  protected List<String> turns(List<String> workloads) {
    return workloads;
  }

  /** The JVM options that every contender gets. */
  protected List<String> jvmOptions() {
    return List.of();
  }

  /** The chosen contenders, in the order of this round. */
  protected final List<String> contenders() {
    return List.copyOf(contenders);
  }

  /** Whether to shrink the work to a few seconds in all. */
  protected final boolean smoke() {
    return smoke;
  }

  /** A directory that lasts for this run. */
  protected final Path scratch() {
    return directory.resolve(name + "-" + ProcessHandle.current().pid());
  }

  /** Starts a class in a fresh JVM. */
  protected final Fork fork(Class<?> main, Object... arguments) throws IOException {
    return fork(List.of(), main, arguments);
  }

  /** Starts a class in a fresh JVM that has another class path. */
  protected final Fork fork(String classPath, Class<?> main, Object... arguments)
      throws IOException {
    return new Fork(allJvmOptions(), classPath, main, arguments);
  }

  /** Starts a class in a fresh JVM that has more options. */
  protected final Fork fork(List<String> options, Class<?> main, Object... arguments)
      throws IOException {
    List<String> all = Stream.concat(allJvmOptions().stream(), options.stream()).toList();
    return new Fork(all, System.getProperty("java.class.path"), main, arguments);
  }

  /** Runs a class in a fresh JVM, and returns what it gave to {@link Fork#report}. */
  protected final List<Figure> forked(Class<?> main, Object... arguments) throws IOException {
    try (Fork fork = fork(main, arguments)) {
      return fork.figures();
    }
  }

  /** The throughput of one JMH method, in a fresh JVM, with these values for its parameters. */
  protected final Figure jmh(
      String figure, Class<?> benchmark, String method, Map<String, String> parameters)
      throws RunnerException {
    TimeValue iteration = TimeValue.milliseconds(smoke ? 10 : 500);
    var options =
        new OptionsBuilder()
            .include(Pattern.quote(benchmark.getCanonicalName() + "." + method) + "$")
            .forks(1)
            .jvmArgs(allJvmOptions().toArray(String[]::new))
            .warmupIterations(smoke ? 0 : 3)
            .warmupTime(iteration)
            .measurementIterations(smoke ? 1 : 3)
            .measurementTime(iteration)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    parameters.forEach(options::param);
    var result = new Runner(options.build()).runSingle().getPrimaryResult();
    return new Figure(figure, result.getScore(), result.getScoreUnit());
  }

  private List<String> allJvmOptions() {
    List<String> options = new ArrayList<>();
    options.addAll(List.of("--enable-native-access=ALL-UNNAMED", "-Dkvlite.root=" + ROOT));
    options.addAll(jvmOptions());
    if (smoke) {
      options.add("-XX:TieredStopAtLevel=1");
    }
    options.addAll(userJvmOptions());
    return options;
  }

  /** What {@code -J} has added. */
  protected final List<String> userJvmOptions() {
    return extraJvmOptions == null ? List.of() : extraJvmOptions;
  }

  /** Parses the arguments, runs the suite and exits. */
  protected final void run(String[] arguments) {
    System.exit(new CommandLine(this).setCommandName("tests/bench/run " + name).execute(arguments));
  }

  /** Refuses wrong usage. */
  protected final void require(boolean condition, String message) {
    if (!condition) {
      throw new CommandLine.ParameterException(
          new CommandLine(CommandLine.Model.CommandSpec.create().name("tests/bench/run " + name)),
          message);
    }
  }

  @Override
  public final Integer call() throws Exception {
    requireAmong(contenders, allContenders);
    requireAmong(workloads, allWorkloads);
    require(rounds > 0, "--rounds must be at least 1");
    List<String> turns = turns(workloads);
    Files.createDirectories(scratch());
    Files.createDirectories(csv.toAbsolutePath().getParent());
    Runtime.getRuntime().addShutdownHook(new Thread(this::cleanUp));

    for (round = 1; round <= (smoke ? 1 : rounds); round++) {
      for (String workload : turns) {
        for (String contender : contenders) {
          record(contender, workload);
        }
      }
      Collections.rotate(contenders, -1);
    }
    System.out.print(Report.markdown(results));
    return 0;
  }

  private void record(String contender, String workload) throws Exception {
    long start = System.nanoTime();
    List<Figure> figures = measure(contender, workload);
    figures.forEach(figure -> results.add(round, contender, figure));
    save();
    String first = figures.isEmpty() ? "-" : amount(figures.get(0));
    progress(contender, first, "%.1f s".formatted((System.nanoTime() - start) / 1e9), workload);
  }

  /** Called for every new figure, so that an interrupted run leaves what it has. */
  private void save() {
    try {
      if (!smoke) {
        results.write(csv);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void progress(String contender, String amount, String time, String what) {
    System.err.printf("round %d  %-15s %18s  %7s  %s%n", round, contender, amount, time, what);
  }

  private static String amount(Figure figure) {
    return Report.number(figure.value(), 3) + " " + figure.unit();
  }

  private void requireAmong(List<String> chosen, List<String> known) {
    for (String choice : chosen) {
      require(known.contains(choice), "'" + choice + "' is not one of " + String.join(", ", known));
    }
  }

  private void cleanUp() {
    for (ProcessHandle child : ProcessHandle.current().descendants().toList()) {
      child.destroyForcibly();
      child.onExit().join();
    }
    try {
      Directories.delete(scratch());
    } catch (IOException e) {
      System.err.println("cannot delete " + scratch() + ": " + e);
    }
  }
}
