package io.kvlite.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** Ports of loopback for programs that must be told theirs in advance. */
public final class FreePorts {
  private FreePorts() {}

  /**
   * Below the kernel's ephemeral ones, so that no connection takes one while its server is down.
   */
  public static List<Integer> find(int count) throws IOException {
    Set<Integer> ports = new LinkedHashSet<>();
    for (int tries = 0; ports.size() < count; tries++) {
      int port = ThreadLocalRandom.current().nextInt(20_000, 32_000);
      try (var probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        ports.add(probe.getLocalPort());
      } catch (IOException taken) {
        if (tries > 100) {
          throw taken;
        }
      }
    }
    return List.copyOf(ports);
  }
}
