package io.kvlite.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** A line protocol that does what a test asks, and notes any breach of the call order. */
class Script extends TCPServer<Script.Calls> {
  static final byte[] NOISE = new byte[8 << 20];

  static {
    new Random(4).nextBytes(NOISE);
  }

  /** What one connection has seen. */
  static final class Calls {
    final AtomicBoolean inCall = new AtomicBoolean();
    final AtomicInteger shutDowns = new AtomicInteger();
    int searched;

    /** Takes the place of the next readSocket. */
    Command resumption;
  }

  /** A test's own command. */
  interface Command {
    void run(Connection<Calls> connection) throws Exception;
  }

  final Map<String, Command> commands = new ConcurrentHashMap<>();
  final List<CloseReason> reasons = new CopyOnWriteArrayList<>();
  final Semaphore blocked = new Semaphore(0);
  final CountDownLatch release = new CountDownLatch(1);

  private final Map<Connection<Calls>, Calls> connections = new ConcurrentHashMap<>();
  private final List<String> breaches = new CopyOnWriteArrayList<>();

  @Override
  protected Calls newConnectionData() {
    return new Calls();
  }

  @Override
  protected void handShake(Connection<Calls> connection) throws Exception {
    expect(connections.put(connection, connection.data()) == null, "a second handShake");
    commands.getOrDefault("on handShake", c -> {}).run(connection);
  }

  @Override
  protected void readSocket(Connection<Calls> connection) throws Exception {
    Calls calls = connection.data();
    expect(!calls.inCall.getAndSet(true), "two calls at once");
    expect(calls.shutDowns.get() == 0, "readSocket after shutDown");
    expect(!Thread.currentThread().isInterrupted(), "a leftover interrupt");
    try {
      if (calls.resumption != null) {
        Command resumption = calls.resumption;
        calls.resumption = null;
        resumption.run(connection);
        return;
      }
      ByteBuffer input = connection.input();
      expect(input.hasRemaining(), "empty input");
      while (calls.searched < input.remaining()) {
        if (input.get(input.position() + calls.searched++) == '\n') {
          byte[] line = new byte[calls.searched];
          calls.searched = 0;
          input.get(line);
          serve(connection, new String(line, ISO_8859_1).strip());
          return;
        }
      }
    } finally {
      calls.inCall.set(false);
    }
  }

  @Override
  protected void shutDown(Connection<Calls> connection, CloseReason reason) throws Exception {
    expect(!connection.data().inCall.get(), "shutDown during another call");
    connection.data().shutDowns.incrementAndGet();
    reasons.add(reason);
    commands.getOrDefault("on shutDown", c -> {}).run(connection);
  }

  /** Call once the listener has stopped. */
  void checkOrderOfCalls() {
    assertThat(breaches).isEmpty();
    assertThat(connections.values()).allMatch(calls -> calls.shutDowns.get() == 1);
  }

  private void serve(Connection<Calls> connection, String line) throws Exception {
    String[] words = line.split(" ", 2);
    switch (words[0]) {
      case "echo" -> connection.send(words[1] + "\n");
      case "size" -> connection.send(line.length() + "\n");
      case "noise" -> connection.send(NOISE, 0, Integer.parseInt(words[1]));
      case "quit" -> connection.close();
      case "block" -> {
        blocked.release();
        release.await();
        connection.send("released\n");
      }
      default -> commands.get(line).run(connection);
    }
  }

  private void expect(boolean condition, String breach) {
    if (!condition) {
      breaches.add(breach);
    }
  }
}
