package io.kvlite.cli.control;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.server.backend.Backend;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/** The server's side: it makes a copy for each command that asks. Any thread may close it. */
public final class ControlServer implements AutoCloseable {
  private static final Logger LOG = System.getLogger("io.kvlite.server");

  /** Each takes a thread, and as much disk as the data. */
  private static final int MOST_COPIES = 4;

  /** A copy leaves this much of the disk to the writers, or a twentieth if that is less. */
  private static final long SPARE_BYTES = 1 << 30;

  private static final Duration PAUSE_AFTER_FAILURE = Duration.ofMillis(200);

  private final ControlDirectory directory;
  private final Backend backend;
  private final ServerSocketChannel socket;
  private final Thread acceptor = new Thread(this::acceptAll, "kvlite-control");
  private final Map<SocketChannel, Thread> commands = new ConcurrentHashMap<>();

  private ControlServer(ControlDirectory directory, Backend backend) throws IOException {
    this.directory = directory;
    this.backend = backend;
    socket = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
  }

  /** Starts to listen. The backend holds the database's lock, so what is found there is stale. */
  public static ControlServer start(Path database, Backend backend) throws IOException {
    var directory = new ControlDirectory(database);
    var server = new ControlServer(directory, backend);
    try {
      directory.delete();
      ControlDirectory.createPrivate(directory.path());
      directory.reach(server.socket::bind);
      directory.share(directory.path());
      server.acceptor.start();
      return server;
    } catch (IOException | RuntimeException | Error e) {
      server.close();
      throw e;
    }
  }

  private void acceptAll() {
    for (long number = 1; socket.isOpen(); number++) {
      try {
        admit(socket.accept(), number);
      } catch (IOException closedOrNoDescriptor) {
        LockSupport.parkNanos(socket.isOpen() ? PAUSE_AFTER_FAILURE.toNanos() : 0);
      }
    }
  }

  private void admit(SocketChannel command, long number) throws IOException {
    if (commands.size() < MOST_COPIES) {
      var thread = new Thread(() -> serve(command, number), "kvlite-copy-" + number);
      commands.put(command, thread);
      thread.start();
      return;
    }
    try (command) {
      String why = MOST_COPIES + " backups or dumps are under way already";
      new ControlMessage(ControlMessage.FAILED, why).send(command);
    }
  }

  private void serve(SocketChannel command, long number) {
    try {
      answer(command, number).send(command);
      ControlMessage.receive(command); // Until it hangs up.
    } catch (IOException hungUp) {
      // Then it needs no answer.
    } finally {
      tidy(() -> ControlDirectory.deleteCopy(directory.copy(number)));
      commands.remove(command);
      tidy(command);
    }
  }

  private ControlMessage answer(SocketChannel command, long number) throws IOException {
    if (!ControlMessage.receive(command).word().equals(ControlMessage.COPY)) {
      return new ControlMessage(ControlMessage.FAILED, "it does not know the request");
    }
    command.configureBlocking(false); // A suspended command must not hold up the copy.
    try {
      copy(directory.copy(number), command);
      LOG.log(Level.INFO, "made a copy of the database for a backup or a dump");
      return new ControlMessage(ControlMessage.READY, Long.toString(number));
    } catch (IOException | RuntimeException e) {
      String why = Objects.requireNonNullElse(e.getMessage(), e.toString());
      LOG.log(Level.WARNING, "made no copy for a backup or a dump: " + why);
      return new ControlMessage(ControlMessage.FAILED, why);
    } finally {
      command.configureBlocking(true);
    }
  }

  private void copy(Path copy, SocketChannel command) throws IOException {
    ControlDirectory.createPrivate(copy);
    FileStore disk = Files.getFileStore(copy);
    long spare = Math.min(SPARE_BYTES, disk.getTotalSpace() / 20);
    backend.backup(
        copy,
        keys -> {
          try {
            if (disk.getUsableSpace() < spare) {
              throw CommandFailure.of("the database's disk has no room for a copy of the data");
            }
            new ControlMessage(ControlMessage.PROGRESS, Long.toString(keys)).send(command);
          } catch (IOException e) {
            throw new UncheckedIOException("the command or the server was stopped", e);
          }
        });
    directory.share(copy);
  }

  /** Abandons the copies, and leaves nothing in the database's directory. Harmless twice. */
  @Override
  public void close() {
    tidy(socket);
    awaitEnd(acceptor);
    for (var command : commands.entrySet()) {
      tidy(command.getKey());
      awaitEnd(command.getValue());
    }
    tidy(directory::delete);
  }

  private static void tidy(Closeable step) {
    try {
      step.close();
    } catch (IOException e) {
      LOG.log(Level.WARNING, "cannot tidy up after a backup or a dump", e);
    }
  }

  private static void awaitEnd(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
