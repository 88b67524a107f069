package io.kvlite.net;

import io.kvlite.internal.net.NativeBuffer;
import java.nio.ByteBuffer;
import java.util.Objects;

/** What a worker thread brings to a turn: its server, and the buffers that it lends. */
final class Worker<D> {
  private static final int BUFFER_SIZE = 64 * 1024;

  final NativeBuffer scratch = new NativeBuffer(BUFFER_SIZE);
  final ByteBuffer input = ByteBuffer.allocate(BUFFER_SIZE);
  final ByteBuffer output = ByteBuffer.allocate(BUFFER_SIZE);
  final TCPServer<D> server;

  Worker(TCPServer<D> server) {
    this.server = Objects.requireNonNull(server, "addServer() returned null");
  }
}
