package io.kvlite.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A fresh JVM, so that no contender inherits another's heap, threads or JIT profile. It answers
 * through {@link #report} and {@link #say}; its other output goes to standard error. Closing kills
 * it.
 */
public final class Fork implements AutoCloseable {
  private static final String MARK = "@bench\t";
  private static final String KILL_ME = "kill me";

  private final String description;
  private final Process process;
  private final BufferedReader out;

  Fork(List<String> jvmOptions, String classPath, Class<?> main, Object... arguments)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(System.getProperty("java.home") + "/bin/java");
    command.addAll(jvmOptions);
    command.addAll(List.of("-cp", classPath, main.getName()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    description = main.getSimpleName() + Arrays.toString(arguments);
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    out = process.inputReader(UTF_8);
  }

  /** In the fork: hands a figure to {@link #figures}. */
  public static void report(Figure figure) {
    say(String.join("\t", figure.name(), "" + figure.value(), figure.unit(), figure.note()));
  }

  /** In the fork: hands a line, such as a port, to {@link #hear}. */
  public static void say(String line) {
    System.out.println(MARK + line);
  }

  /** In the fork: ends the figures, so that whoever waits for them goes on to {@link #close}. */
  public static void askToBeKilled() {
    say(KILL_ME);
  }

  /** Waits for the next line that the fork says. */
  public String hear() throws IOException {
    String line = next();
    if (line == null) {
      throw new IOException(description + " ended early");
    }
    return line;
  }

  /** Waits for the fork to end well or to ask to be killed, and returns what it reported. */
  public List<Figure> figures() throws IOException {
    List<Figure> figures = new ArrayList<>();
    forEachFigure(figures::add);
    return figures;
  }

  /** Like {@link #figures}, but hands each over as soon as it is reported. */
  public void forEachFigure(Consumer<Figure> action) throws IOException {
    for (String line = next(); line != null; line = next()) {
      if (line.equals(KILL_ME)) {
        return;
      }
      String[] fields = line.split("\t", -1);
      action.accept(new Figure(fields[0], Double.parseDouble(fields[1]), fields[2], fields[3]));
    }
    int exit = process.onExit().join().exitValue();
    if (exit != 0) {
      throw new IOException(description + " failed with exit status " + exit);
    }
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  public long pid() {
    return process.pid();
  }

  private @Nullable String next() throws IOException {
    for (String line = out.readLine(); line != null; line = out.readLine()) {
      if (line.startsWith(MARK)) {
        return line.substring(MARK.length());
      }
      System.err.println(line);
    }
    return null;
  }

  /** Sends SIGKILL, if the fork still runs, and waits for its end. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
