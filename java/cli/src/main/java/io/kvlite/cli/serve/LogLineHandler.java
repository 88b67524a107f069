package io.kvlite.cli.serve;

import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.StandardStreams;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;

/** Writes the library's log as the command's own messages: one line each, after its time. */
final class LogLineHandler extends Handler {
  /** It warns of every retry, and the node says what matters. Held, or the level would be lost. */
  private static final Logger RATIS = Logger.getLogger("org.apache.ratis");

  /** Its errors are requests that came before it had started. */
  private static final Logger DIVISION =
      Logger.getLogger("org.apache.ratis.server.RaftServer$Division");

  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder().appendInstant(3).appendLiteral(' ').toFormatter(Locale.ROOT);

  private final Formatter formatter = new SimpleFormatter();
  private final StandardStreams streams;

  private LogLineHandler(StandardStreams streams) {
    this.streams = streams;
  }

  /** Replaces the JDK's two-line format, unless the user has configured logging. */
  static void sendTo(StandardStreams streams) {
    if (System.getProperty("java.util.logging.config.file") == null) {
      Logger root = Logger.getLogger("");
      for (Handler handler : root.getHandlers()) {
        root.removeHandler(handler);
      }
      RATIS.setLevel(Level.SEVERE);
      DIVISION.setLevel(Level.OFF);
      root.addHandler(new LogLineHandler(streams));
    }
  }

  @Override
  public void publish(LogRecord entry) {
    String level = entry.getLevel().getName().toLowerCase(Locale.ROOT);
    String cause = entry.getThrown() == null ? "" : ": " + entry.getThrown();
    say(streams, level + ": " + formatter.formatMessage(entry) + cause);
  }

  static void say(StandardStreams streams, String message) {
    streams.err().println(TIME.format(Instant.now()) + "kvlite: " + Escapes.forMessage(message));
  }

  /** As {@link ExitStatus#report}, for the failure of a server that has been running. */
  static int report(Throwable failure, StandardStreams streams) {
    streams.err().print(TIME.format(Instant.now()));
    return ExitStatus.report(failure, streams);
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
