package io.kvlite.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.cli.console.StandardOutput;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.product.Child;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.Arrays;

/** Runs the command in this JVM, for tests in which its process is not the point. */
public final class InProcess {
  private InProcess() {}

  /** Runs it to its end, with nothing on standard input. */
  public static Child.Result kvlite(Object... arguments) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    var streams =
        new StandardStreams(
            InputStream.nullInputStream(),
            new StandardOutput(out),
            new PrintStream(err, true, UTF_8),
            false,
            false);
    int exit =
        Main.run(streams, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Child.Result(exit, out.toString(UTF_8), err.toString(UTF_8));
  }
}
