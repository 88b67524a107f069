package io.kvlite.server;

import static java.util.Objects.requireNonNull;

import io.kvlite.db.Options;
import io.kvlite.net.TCPListener;
import io.kvlite.net.TLSContext;
import io.kvlite.server.command.Password;
import io.kvlite.server.endpoint.Endpoint;
import io.kvlite.server.endpoint.EndpointSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Serves a database of strings or bytes over the Redis protocol. Linux only.
 *
 * <pre>{@code
 * try (RedisServer server = RedisServer.builder(DB.IN_MEMORY).start()) {
 *   int port = server.address().getPort();
 * }
 * }</pre>
 *
 * <p><b>Ownership.</b> The server opens the database, and holds it, its socket and its threads
 * until it is closed. The threads keep the JVM running.
 *
 * <p><b>Threads.</b> Any thread may call any method.
 *
 * <p><b>Durability.</b> No reply tells of a write before that would survive the death of the
 * process, or with {@link Builder#sync} a power loss.
 */
public final class RedisServer implements AutoCloseable {
  private final Endpoint endpoint;

  private RedisServer(Endpoint endpoint) {
    this.endpoint = endpoint;
  }

  /**
   * Begins to describe a server, by default on a free port of loopback.
   *
   * @param database a path as for {@link io.kvlite.db.DB#open}. A new database holds bytes.
   */
  public static Builder builder(Path database) {
    return new Builder(requireNonNull(database, "database"));
  }

  /** The address that is bound, with its real port. */
  public InetSocketAddress address() {
    return endpoint.address();
  }

  /**
   * Waits until the server no longer serves, which another thread's {@link #close} brings about.
   */
  public void awaitStop() throws InterruptedException {
    endpoint.awaitStop();
  }

  /**
   * Closes the port, answers the requests that have arrived, within the listener's stop timeout,
   * and closes the database. Harmless twice.
   */
  @Override
  public void close() {
    endpoint.close();
  }

  /** Collects a server's settings, on one thread. */
  public static final class Builder {
    private final Path database;
    private Options options = Options.defaults();
    private InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private TCPListener.Params params = EndpointSettings.defaultParams();
    private @Nullable TLSContext tls;
    private @Nullable Password password;
    private boolean requireClientCertificate;
    private boolean allowUnauthenticated;
    private boolean sync;
    private boolean quickClose;

    private Builder(Path database) {
      this.database = database;
    }

    /** How to open the database: its encryption key, or the clock that keys expire by. */
    public Builder options(Options options) {
      this.options = requireNonNull(options, "options");
      return this;
    }

    /**
     * Where to listen; port 0 picks a free one. Off loopback, clients must have to authenticate.
     *
     * @throws IllegalArgumentException if the address is unresolved
     */
    public Builder address(InetSocketAddress address) {
      this.address = EndpointSettings.requireResolved(address);
      return this;
    }

    /**
     * Changes the listener's parameters. Its {@code maxInput} is the largest request and its {@code
     * maxOutput} the largest reply; each must be at least 256 KiB.
     */
    public Builder params(UnaryOperator<TCPListener.Params> change) {
      params = requireNonNull(change.apply(params), "params");
      return this;
    }

    /**
     * Makes clients authenticate, as the user {@code default}.
     *
     * @throws IllegalArgumentException if the password is empty, or over 4,096 characters
     */
    public Builder password(String password) {
      this.password = new Password(password);
      return this;
    }

    /** Speaks TLS, and nothing else. */
    public Builder tls(TLSContext tls) {
      this.tls = requireNonNull(tls, "tls");
      return this;
    }

    /**
     * Whether to turn away clients that showed no certificate, which counts as authentication. The
     * TLS context must verify peers, or it asks for none. False by default.
     */
    public Builder requireClientCertificate(boolean require) {
      requireClientCertificate = require;
      return this;
    }

    /** Whether to listen off loopback although anyone can then read and write. False by default. */
    public Builder allowUnauthenticated(boolean allow) {
      allowUnauthenticated = allow;
      return this;
    }

    /**
     * Whether replies wait until the writes before them would survive power loss. Default false.
     */
    public Builder sync(boolean sync) {
      this.sync = sync;
      return this;
    }

    /**
     * Whether the server closes its database {@linkplain io.kvlite.db.DB#closeQuickly quickly}.
     * False by default.
     */
    public Builder quickClose(boolean quick) {
      quickClose = quick;
      return this;
    }

    /**
     * Binds the port, opens the database and starts serving.
     *
     * @throws IOException if the port cannot be bound
     * @throws io.kvlite.db.DBException if the database cannot be opened, or has other codecs
     * @throws IllegalArgumentException if the settings are unsafe or do not fit together
     */
    public RedisServer start() throws IOException {
      return new RedisServer(
          Endpoint.start(settings(), database, options, sync).withQuickClose(quickClose));
    }

    /** Refuses wrong settings, and touches neither the network nor the disk. */
    EndpointSettings settings() {
      return new EndpointSettings(
          address, params, tls, password, requireClientCertificate, allowUnauthenticated);
    }
  }
}
