package io.kvlite.product;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/**
 * Passes connections on from one address of loopback to the same port of 127.0.0.1. While it holds,
 * it is like a cut cable: nothing passes, nothing is closed, and all arrives late.
 */
final class Relay implements AutoCloseable {
  private final ServerSocket server;
  private boolean holding;

  Relay(String address, int port) throws IOException {
    server = new ServerSocket(port, 50, InetAddress.getByName(address));
    spawn(this::accept);
  }

  synchronized void hold(boolean hold) {
    holding = hold;
    notifyAll();
  }

  private synchronized void awaitPassage() throws InterruptedException {
    while (holding) {
      wait();
    }
  }

  private void accept() throws IOException {
    while (true) {
      Socket client = server.accept();
      spawn(
          () -> {
            try (client) {
              awaitPassage();
              Socket target = new Socket(InetAddress.getLoopbackAddress(), server.getLocalPort());
              spawn(() -> pump(target, client));
              pump(client, target);
            }
          });
    }
  }

  private void pump(Socket from, Socket to) throws IOException, InterruptedException {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      byte[] buffer = new byte[64 << 10];
      for (int size = 0; size >= 0; ) {
        to.getOutputStream().write(buffer, 0, size);
        size = from.getInputStream().read(buffer);
        awaitPassage();
      }
    }
  }

  private interface Job {
    void run() throws IOException, InterruptedException;
  }

  private static void spawn(Job job) {
    Thread thread =
        new Thread(
            () -> {
              try {
                job.run();
              } catch (IOException | InterruptedException ended) {
                // Its sockets are closed, which is how the two sides learn of it.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    hold(false);
    server.close();
  }
}
