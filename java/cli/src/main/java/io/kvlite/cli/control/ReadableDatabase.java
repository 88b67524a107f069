package io.kvlite.cli.control;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.ProgressLine;
import io.kvlite.cli.console.StandardStreams;
import java.io.Closeable;
import java.io.IOException;
import java.net.ConnectException;
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The command's side: where to read a database. That is the database itself or, while it is served,
 * a copy as of now, which lasts until this is closed.
 */
public final class ReadableDatabase implements Closeable {
  private final Path path;
  private final @Nullable SocketChannel server;

  private ReadableDatabase(Path path, @Nullable SocketChannel server) {
    this.path = path;
    this.server = server;
  }

  /**
   * Asks the server before it tries the database, whose lock a node lets go of for a moment when it
   * takes in a snapshot.
   */
  public static ReadableDatabase of(Path database, StandardStreams streams) throws IOException {
    var directory = new ControlDirectory(database);
    if (!Files.isDirectory(directory.path()) || Files.notExists(directory.socket())) {
      return new ReadableDatabase(database, null);
    }
    SocketChannel server = SocketChannel.open(StandardProtocolFamily.UNIX);
    ReadableDatabase copy = null;
    try (ProgressLine progress = new ProgressLine(streams, "the server is copying")) {
      directory.reach(server::connect);
      copy = new ReadableDatabase(awaitCopy(directory, server, progress::set), server);
      return copy;
    } catch (ConnectException leftByAKilledServer) {
      return new ReadableDatabase(database, null);
    } catch (SocketException e) {
      throw CommandFailure.of(database + ": cannot ask its server for a copy: " + e.getMessage());
    } finally {
      if (copy == null) {
        server.close();
      }
    }
  }

  private static Path awaitCopy(
      ControlDirectory directory, SocketChannel server, LongConsumer progress) throws IOException {
    try {
      new ControlMessage(ControlMessage.COPY, "").send(server);
    } catch (IOException turnedAway) {
      // The reason is waiting to be read.
    }
    ControlMessage message = ControlMessage.receive(server);
    while (message.word().equals(ControlMessage.PROGRESS)) {
      progress.accept(Long.parseLong(message.text()));
      message = ControlMessage.receive(server);
    }
    if (message.word().equals(ControlMessage.READY)) {
      return directory.copy(Long.parseLong(message.text()));
    }
    String why = message.word().equals(ControlMessage.FAILED) ? message.text() : "it has stopped";
    throw CommandFailure.of(directory.database() + ": its server made no copy: " + why);
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() throws IOException {
    if (server != null) {
      server.close();
    }
  }
}
