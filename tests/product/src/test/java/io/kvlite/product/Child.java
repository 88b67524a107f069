package io.kvlite.product;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process that a test started. Closing kills it. */
public final class Child implements AutoCloseable {
  /** The root of the checkout. */
  public static final Path ROOT = Path.of(System.getProperty("kvlite.root"));

  /** The launcher of the JVM that runs the tests. */
  public static final String JAVA = System.getProperty("java.home") + "/bin/java";

  /** Options for a JVM that ends before the optimizing compiler would pay off. */
  static final List<String> QUICK_START =
      List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData");

  /** How a process ended, and the output that the test had not read by then. */
  public record Result(int exit, String out, String err) {}

  private final Process process;
  private final BufferedReader out;
  private final Path err;

  private Child(ProcessBuilder builder) throws IOException {
    err = Files.createTempFile("kvlite-child", ".err");
    process = builder.redirectError(err.toFile()).start();
    out = process.inputReader(UTF_8);
  }

  /** The command that runs a class on the tests' class path. */
  public static List<String> java(List<String> jvmOptions, Class<?> main, Object... arguments) {
    List<String> command = new ArrayList<>();
    command.addAll(List.of(JAVA, "--enable-native-access=ALL-UNNAMED"));
    command.addAll(QUICK_START);
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(jvmOptions);
    command.add(main.getName());
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    return command;
  }

  public static List<String> java(Class<?> main, Object... arguments) {
    return java(List.of(), main, arguments);
  }

  /** Whether a program is on the PATH, for tests that need more than the build does. */
  public static boolean installed(String program) {
    return Stream.of(System.getenv("PATH").split(":", -1))
        .anyMatch(directory -> Files.isExecutable(Path.of(directory, program)));
  }

  public static Child start(List<String> command) {
    return start(new ProcessBuilder(command));
  }

  public static Child start(ProcessBuilder builder) {
    try {
      return new Child(builder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a command to its end, with nothing on standard input. */
  public static Result run(List<String> command) throws IOException, InterruptedException {
    try (Child child = start(command)) {
      return child.finish();
    }
  }

  public long pid() {
    return process.pid();
  }

  public OutputStream in() {
    return process.getOutputStream();
  }

  /** The next line of standard output; it fails with standard error if there is none. */
  public String readLine() throws IOException {
    String line = out.readLine();
    if (line == null) {
      throw new AssertionError("the process ended early: " + Files.readString(err));
    }
    return line;
  }

  /** Sends SIGKILL. What the process had written can still be read. */
  public void kill() {
    process.toHandle().destroyForcibly();
  }

  /** Closes standard input and waits for the end. */
  public Result finish() throws IOException, InterruptedException {
    in().close();
    var rest = new StringWriter();
    out.transferTo(rest);
    if (!process.waitFor(2, TimeUnit.MINUTES)) {
      throw new AssertionError("the process did not end");
    }
    return new Result(process.exitValue(), rest.toString(), Files.readString(err));
  }

  @Override
  public void close() throws IOException {
    process.destroyForcibly().onExit().join();
    Files.deleteIfExists(err);
  }
}
