package io.kvlite.cli.shell;

import static java.util.Objects.requireNonNullElse;

import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.StandardOutput;
import io.kvlite.cli.console.StandardStreams;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The shell on a terminal, through JLine: editing, history, completion and Ctrl-C. */
public final class Prompt {
  private static final int INTERRUPTED = 130;

  private final Shell shell;
  private final StandardStreams streams;
  private final AtomicBoolean interrupted = new AtomicBoolean();

  public Prompt(Shell shell, StandardStreams streams) {
    this.shell = shell;
    this.streams = streams;
  }

  /** Runs what is typed until the user leaves, and returns the exit status. */
  public int run() throws IOException {
    // Otherwise JLine takes one Ctrl-C both as a signal and as a key, and may drop two lines.
    System.setProperty(TerminalBuilder.PROP_SOFTWARE_SIGNALS, "false");
    try (Terminal terminal = TerminalBuilder.builder().system(true).dumb(true).build()) {
      LineReader reader = reader(terminal);
      terminal.handle(Terminal.Signal.INT, signal -> interrupt());
      streams.say("type help for the commands, and Tab to complete");
      while (!shell.hasEnded()) {
        try {
          String line = reader.readLine(shell.prompt().replace("%", "%%"));
          interrupted.set(false);
          shell.execute(line, new StandardOutput(new InterruptibleOutput()));
        } catch (UserInterruptException | StandardOutput.ReaderLeft e) {
          // Ctrl-C drops the line, or the rest of the output.
        } catch (EndOfFileException e) {
          break;
        }
      }
    }
    return ExitStatus.SUCCESS;
  }

  private LineReader reader(Terminal terminal) {
    LineReaderBuilder builder =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .appName("kvlite")
            .parser(shell.parser)
            .completer(new ShellCompleter(shell))
            // A key or a value may hold an exclamation mark.
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.INSERT_TAB, false);
    historyFile().ifPresent(file -> builder.variable(LineReader.HISTORY_FILE, file));
    return builder.build();
  }

  /** What is typed into an encrypted database must not end up in a plain file. */
  private Optional<Path> historyFile() {
    String home = requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    String name =
        requireNonNullElse(
            System.getenv("KVLITE_HISTORY"), Path.of(home, ".kvlite_history").toString());
    if (shell.hasKey() || name.isEmpty()) {
      return Optional.empty();
    }
    Path file = Path.of(name);
    try {
      if (Files.notExists(file)
          && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.createFile(
            file,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      }
      return Optional.of(file);
    } catch (IOException e) {
      streams.say("history is not kept, since " + file + " cannot be created");
      return Optional.empty();
    }
  }

  /**
   * The first Ctrl-C stops a command at its next output. One that prints nothing takes a second.
   */
  private void interrupt() {
    if (interrupted.getAndSet(true)) {
      System.exit(INTERRUPTED);
    }
    streams.err().println();
    streams.say("interrupted; if the command goes on, another Ctrl-C ends it and the shell");
  }

  private final class InterruptibleOutput extends OutputStream {
    @Override
    public void write(int oneByte) {
      write(new byte[] {(byte) oneByte}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      if (interrupted.get()) {
        throw new StandardOutput.ReaderLeft();
      }
      streams.out().write(bytes, offset, length);
      streams.out().flush();
    }
  }
}
