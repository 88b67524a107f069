package io.kvlite.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kvlite.internal.net.NetLog;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Collects the log, and checks after each test that no thread or descriptor is left. */
abstract class NetFixture {
  static final InetSocketAddress LOOPBACK =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
  static final Duration PATIENCE = Duration.ofMinutes(1);
  static final TCPListener.Params PARAMS =
      TCPListener.Params.defaults().listenerSleep(Duration.ofMillis(10));

  @TempDir Path directory;
  final Script script = new Script();
  final List<String> log = new CopyOnWriteArrayList<>();

  private final Deque<AutoCloseable> owned = new ConcurrentLinkedDeque<>();
  private Set<String> descriptorsBefore;

  @BeforeAll
  static void letTheJdkOpenItsOwnDescriptors() throws IOException {
    assumeTrue(OS.LINUX.isCurrentOs(), "the network part needs Linux");
    new ServerSocket(0, 1, LOOPBACK.getAddress()).close();
  }

  @BeforeEach
  void beginWatching() throws IOException {
    descriptorsBefore = descriptors();
    System.Logger real = NetLog.logger;
    NetLog.logger = new Collector(log);
    owned.push(() -> NetLog.logger = real);
  }

  @AfterEach
  void leavesNothingBehind() throws Exception {
    script.release.countDown();
    while (!owned.isEmpty()) {
      owned.pop().close();
    }
    script.checkOrderOfCalls();
    assertThat(descriptors()).isSubsetOf(descriptorsBefore);
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().matches("kvlite-\\d+-.*"));
  }

  /** Closes it after the test, before whatever was owned earlier. */
  <T extends AutoCloseable> T own(T resource) {
    owned.push(resource);
    return resource;
  }

  static void eventually(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.call()) {
      assertThat(deadline - System.nanoTime()).as("the patience left").isPositive();
      Thread.sleep(2);
    }
  }

  static <T> Future<T> background(Callable<T> job) {
    var task = new FutureTask<>(job);
    new Thread(task).start();
    return task;
  }

  /** Keeps what an operator would see by default. */
  record Collector(List<String> lines) implements System.Logger {
    @Override
    public String getName() {
      return "collector";
    }

    @Override
    public boolean isLoggable(Level level) {
      return level.getSeverity() >= Level.INFO.getSeverity();
    }

    @Override
    public void log(Level level, ResourceBundle bundle, String message, Throwable thrown) {
      if (isLoggable(level)) {
        lines.add(level + " " + message + " " + thrown);
      }
    }

    @Override
    public void log(Level level, ResourceBundle bundle, String format, Object... arguments) {
      throw new AssertionError("peers' text must not be taken for a format");
    }
  }

  /** Those of sockets, epoll instances and eventfds. */
  private static Set<String> descriptors() throws IOException {
    Set<String> found = new HashSet<>();
    try (Stream<Path> links = Files.list(Path.of("/proc/self/fd"))) {
      for (Path link : links.toList()) {
        try {
          found.add(link.getFileName() + " " + Files.readSymbolicLink(link));
        } catch (IOException closedMeanwhile) {
          // Such as the listing's own.
        }
      }
    }
    found.removeIf(descriptor -> descriptor.contains("/"));
    return found;
  }
}
