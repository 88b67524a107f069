package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.DB;
import io.kvlite.net.Connection;
import io.kvlite.net.TCPListener;
import io.kvlite.net.TCPServer;
import io.kvlite.net.TLSContext;
import io.kvlite.server.RedisServer;
import io.kvlite.server.Wire;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** An application that serves, and is then undeployed, leaves its class loader to be collected. */
class ServerRedeployTest {

  /** Runs in a class loader of its own. */
  public static final class Application extends TCPServer<Void> {
    /** It needs no closing, so applications keep one like this. */
    static TLSContext tls;

    public static void run() throws IOException {
      tls = TLSContext.builder().build();
      var loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
      try (var listener = new TCPListener(loopback, TCPListener.Params.defaults());
          var server = RedisServer.builder(DB.IN_MEMORY).sync(true).start();
          var echo = new Wire(listener.address().getPort());
          var redis = new Wire(server.address().getPort())) {
        listener.start(new Application());
        System.out.println(echo.send("+echo\r\n").read() + " " + redis.ask("SET a 1", "INCR a"));
      }
    }

    @Override
    protected void readSocket(Connection<Void> connection) {
      connection.send(connection.input());
    }
  }

  static final class Container {
    public static void main(String[] arguments) throws Exception {
      WeakReference<ClassLoader> loader = deploy();
      deploy(); // Java 17 itself keeps the last class loader in which a record was compared.

      for (int tries = 0; tries < 200 && loader.get() != null; tries++) {
        System.gc();
        Thread.sleep(20);
      }
      System.out.println(loader.get() == null ? "collected" : "kept");
    }

    private static WeakReference<ClassLoader> deploy() throws Exception {
      List<URL> path = new ArrayList<>();
      for (String entry : System.getProperty("java.class.path").split(":", -1)) {
        path.add(Path.of(entry).toUri().toURL());
      }
      try (var loader =
          new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
        loader.loadClass(Application.class.getName()).getMethod("run").invoke(null);
        return new WeakReference<>(loader);
      }
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void nothingKeepsTheLoaderOfAClosedListenerAndServer() throws Exception {
    assertThat(Child.run(Child.java(Container.class)))
        .isEqualTo(new Child.Result(0, "+echo :2\n+echo :2\ncollected\n", ""));
  }
}
