package io.kvlite.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** Ports of loopback for programs that must be told theirs in advance. */
public final class FreePorts {
  private static final int PER_JVM = 3000;

  /** A port is free until its program starts, so no other test that runs now may be given it. */
  private static final int FIRST = 20_000 + Integer.getInteger("kvlite.fork", 0) % 4 * PER_JVM;

  private static final AtomicInteger NEXT =
      new AtomicInteger(ThreadLocalRandom.current().nextInt(PER_JVM));

  private FreePorts() {}

  /**
   * Below the kernel's ephemeral ones, so that no connection takes one while its server is down.
   */
  public static List<Integer> find(int count) throws IOException {
    Set<Integer> ports = new LinkedHashSet<>();
    for (int tries = 0; ports.size() < count; tries++) {
      int port = FIRST + NEXT.getAndIncrement() % PER_JVM;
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
