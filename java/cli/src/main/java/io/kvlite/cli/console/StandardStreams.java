package io.kvlite.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The standard streams: data goes to {@code out}, and messages to {@code err}. */
public record StandardStreams(
    InputStream in,
    StandardOutput out,
    PrintStream err,
    boolean outIsTerminal,
    boolean errIsTerminal) {
  public static StandardStreams ofProcess() {
    return new StandardStreams(
        System.in,
        new StandardOutput(new FileOutputStream(FileDescriptor.out)),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        isTerminal(1),
        isTerminal(2));
  }

  /** Whether the process's standard input is a terminal. */
  public static boolean inIsTerminal() {
    return isTerminal(0);
  }

  /** {@link System#console} cannot speak for one stream, so it is only the fallback. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal(int descriptor) {
    try {
      String file = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return file.startsWith("/dev/pts/") || file.startsWith("/dev/tty");
    } catch (IOException noProc) {
      return System.console() != null;
    }
  }

  /** Tells the user something, on one line whatever the text holds. */
  public void say(String message) {
    err.println("kvlite: " + Escapes.forMessage(message));
  }
}
