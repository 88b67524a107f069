package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kvlite.net.Connection;
import io.kvlite.net.TCPListener;
import io.kvlite.net.TCPServer;
import io.kvlite.server.Wire;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The rest of an application fills the heap to its last byte, while a listener is at work. */
@EnabledOnOs(OS.LINUX)
class ListenerFullHeapTest {
  private static final int CLIENTS = 4;
  private static final int ROUNDS = 4;
  private static final char DEMAND = '!';

  static final class Application extends TCPServer<Void> {
    private static Object[] ballast;
    private static volatile boolean demandArrived;
    private static volatile boolean heapIsFull;

    @Override
    protected void readSocket(Connection<Void> connection) {
      if (connection.input().get(connection.input().position()) == DEMAND) {
        demandMemory(connection);
      }
      connection.send(connection.input());
    }

    /** Whatever the other clients happen to meet, this one meets the heap at its fullest. */
    private static void demandMemory(Connection<Void> connection) {
      try {
        demandArrived = true;
        while (!heapIsFull) {
          LockSupport.parkNanos(1_000_000);
        }
        connection.send(new byte[4 << 20]);
      } finally {
        demandArrived = false;
      }
    }

    private static void fillTheHeapUntilTheDemandHasFailed() {
      while (!demandArrived) {
        LockSupport.parkNanos(1_000_000);
      }
      fillTheHeap(12);
      heapIsFull = true;
      do {
        fillTheHeap(12);
      } while (demandArrived);
      heapIsFull = false;
      ballast = null;
    }

    public static void main(String[] arguments) throws Exception {
      Thread.setDefaultUncaughtExceptionHandler(haltWith(9));
      var loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
      var listener =
          new TCPListener(
              loopback, TCPListener.Params.defaults().statsInterval(Duration.ofMillis(50)));
      listener.start(new Application());
      System.out.println(listener.address().getPort());
      while (System.in.read() >= 0) {
        fillTheHeapUntilTheDemandHasFailed();
        System.out.println("freed");
      }
      Duration grace = Duration.ofMinutes(1);
      listener.stop(grace);
      fillTheHeap(20);
      ballast = null;
      listener.awaitStop();
      System.out.println("stopped with " + listener.stats().open());
    }

    private static Thread.UncaughtExceptionHandler haltWith(int status) {
      return (thread, failure) -> {
        ballast = null;
        failure.printStackTrace();
        Runtime.getRuntime().halt(status);
      };
    }

    /** It goes on taking whatever the others let go of, until so many refusals. */
    private static void fillTheHeap(int patience) {
      for (int size = 1 << 18, refusals = 0; refusals < patience; ) {
        try {
          Object[] link = new Object[size];
          link[0] = ballast;
          ballast = link;
        } catch (OutOfMemoryError full) {
          size = Math.max(1, size / 4);
          refusals++;
        }
      }
    }
  }

  private final AtomicBoolean running = new AtomicBoolean(true);

  @Test
  void eachClientIsServedOrCutOffAndTheListenerGoesOnAndStops() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
    try (Child application = Child.start(Child.java(List.of("-Xmx16m"), Application.class))) {
      int port = Integer.parseInt(application.readLine());
      converse(port, "before");
      List<Future<?>> clients = new ArrayList<>();
      for (int i = 0; i < CLIENTS; i++) {
        String name = "client" + i;
        clients.add(threads.submit(() -> visit(port, name)));
      }
      for (int round = 0; round < ROUNDS; round++) {
        try (var demanding = new Wire(port)) {
          demanding.send("" + DEMAND);
          application.in().write(0);
          application.in().flush();
          assertThat(application.readLine()).isEqualTo("freed");
          assertThatThrownBy(demanding::read, "the client that met the full heap")
              .isInstanceOfAny(EOFException.class, SocketException.class);
        }
      }
      running.set(false);
      for (Future<?> client : clients) {
        client.get();
      }
      converse(port, "after");
      Child.Result end = application.finish();
      assertThat(end.out()).as(end.err()).isEqualTo("stopped with 0\n");
      assertThat(end.exit()).as(end.err()).isZero();
    } finally {
      running.set(false);
      threads.shutdown();
    }
  }

  /** A client that is left waiting fails with a timeout. */
  private Void visit(int port, String name) throws IOException {
    for (int visits = 0; running.get() && visits < 5000; visits++) {
      try {
        converse(port, name);
      } catch (EOFException | SocketException cutOff) {
        // That is an answer too.
      }
    }
    return null;
  }

  private static void converse(int port, String name) throws IOException {
    try (var wire = new Wire(port)) {
      for (int i = 0; i < 20; i++) {
        assertThat(wire.send("+" + name + i + "\r\n").read().text()).isEqualTo(name + i);
      }
    }
  }
}
