package io.kvlite.net;

import org.jspecify.annotations.Nullable;

/**
 * A protocol, which a {@link TCPListener} runs.
 *
 * <p>Each connection sees one {@link #handShake}, any number of {@link #readSocket} calls and
 * exactly one {@link #shutDown}. They may come from different threads, but never two at once, and
 * each sees what the earlier ones did. Calls for different connections do run at once. A call may
 * block: other workers carry on.
 *
 * <p>What a call sends leaves only after the call returns. If it throws instead, that output is
 * dropped, the failure is logged, and the connection closes once earlier output has gone.
 *
 * @param <D> the state kept for each connection; {@link Void} for none
 */
public abstract class TCPServer<D> {
  protected TCPServer() {}

  /**
   * Makes a new connection's {@link Connection#data}, just before its {@link #handShake}. If it
   * throws, the connection closes without another call.
   */
  @SuppressWarnings("exports") // Users need no JSpecify to compile against this.
  protected @Nullable D newConnectionData() {
    return null;
  }

  /** Greets or turns away a new connection. With TLS, only one whose handshake has succeeded. */
  protected void handShake(Connection<D> connection) throws Exception {}

  /**
   * Serves {@link Connection#input}, which is empty only after {@link Connection#resumeAfter} or
   * {@link Connection#wake}. Consume a request by moving the buffer's position past it, and leave
   * an incomplete one for the next call.
   *
   * <p>While input remains, this is called again at once if it consumed some, after the output
   * drains if that {@linkplain Connection#isBackedUp is backed up}, and otherwise when more
   * arrives. So a handler that serves one request a call gets pipelining and push-back for free.
   */
  protected abstract void readSocket(Connection<D> connection) throws Exception;

  /**
   * Cleans up after a connection. Unconsumed input is still there, and last words are delivered if
   * the peer can still be reached.
   */
  protected void shutDown(Connection<D> connection, CloseReason reason) throws Exception {}

  /**
   * Supplies the server of another worker thread, on that thread. By default all share this one;
   * return a new instance to give each worker fields of its own.
   */
  protected TCPServer<D> addServer() {
    return this;
  }
}
