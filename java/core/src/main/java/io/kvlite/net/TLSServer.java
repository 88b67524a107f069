package io.kvlite.net;

import io.kvlite.internal.net.Addresses;
import io.kvlite.internal.net.BlockingIo;
import io.kvlite.internal.net.NativeSocket;
import io.kvlite.internal.net.NativeSocket.Option;
import io.kvlite.internal.net.NetLibrary;
import io.kvlite.internal.net.NetLog;
import io.kvlite.internal.net.Timeouts;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A listening TLS socket without threads of its own: {@link #open}, {@link #bind}, {@link #listen},
 * {@link #accept}, {@link #close}. For many clients at once, give a {@link TCPListener} a {@link
 * TLSContext} instead. Linux only.
 *
 * <p>Any thread may call any method. Socket options need an open socket, or they throw {@link
 * IllegalStateException}, and pass to the connections that arrive later. Those belong to the
 * caller, and outlive the server. Each failure is thrown and also goes to the {@link #report}.
 */
public final class TLSServer implements Closeable {
  /** The versions of IP that a socket takes. */
  public enum IP {
    V4,
    V6,
    /** An IPv6 socket that takes IPv4 clients too. */
    ANY
  }

  /** Hears of openings and closings, on the thread that caused them. A failure is reported. */
  public interface Subscriber {
    default void handleOpened(TLSServer server) {}

    default void handleClosed(TLSServer server) {}
  }

  private record OpenSocket(NativeSocket socket, IP generation) {}

  private interface SocketAction {
    void run(NativeSocket socket) throws IOException;
  }

  private final AtomicReference<@Nullable OpenSocket> open = new AtomicReference<>();
  private final Set<Subscriber> subscribers = new CopyOnWriteArraySet<>();
  private final AtomicReference<Logger> report = new AtomicReference<>(NetLog.logger);
  private final AtomicBoolean muted = new AtomicBoolean();
  private volatile @Nullable Path certificatePath;
  private volatile @Nullable Path keyPath;
  private volatile @Nullable TLSContext given;
  private volatile @Nullable TLSContext serving;
  private volatile Duration receiveTimeout = Duration.ZERO;
  private volatile boolean nonBlocking;

  /** A server whose certificate is yet to be set. */
  public TLSServer() {
    NetLibrary.load();
  }

  /** As if by {@link #setContext}. */
  public TLSServer(TLSContext context) {
    this();
    setContext(context);
  }

  /** Sets all that TLS needs, in place of the two paths, from the next {@link #listen}. */
  public void setContext(TLSContext context) {
    context.checkFitToServe();
    given = context;
    if (serving != null) {
      log("the new context has no effect until the next listen", null);
    }
  }

  /** Sets the PEM chain, in place of a context, from the next {@link #listen}. */
  public void setCertificatePath(Path path) {
    certificatePath = Objects.requireNonNull(path, "path");
    TLSContext replaced = given;
    given = null;
    if (replaced != null && replaced.verifiesClients()) {
      log("the certificate path replaces a context that verified clients: now none is", null);
    }
  }

  public Optional<Path> getCertificatePath() {
    return Optional.ofNullable(certificatePath);
  }

  /** Sets the certificate's unencrypted PEM key, which is otherwise sought in the same file. */
  public void setKeyPath(Path path) {
    keyPath = Objects.requireNonNull(path, "path");
  }

  public Optional<Path> getKeyPath() {
    return Optional.ofNullable(keyPath);
  }

  /**
   * Opens the socket, also after a close.
   *
   * @throws IllegalStateException if it is open
   */
  public void open(IP generation) throws IOException {
    Objects.requireNonNull(generation, "generation");
    NativeSocket socket = null;
    try {
      socket = NativeSocket.open(generation != IP.V4);
      socket.set(Option.REUSE_ADDRESS, 1);
      if (generation != IP.V4) {
        socket.set(Option.IPV6_ONLY, generation == IP.V6 ? 1 : 0);
      }
    } catch (IOException e) {
      Optional.ofNullable(socket).ifPresent(NativeSocket::close);
      throw reported(e);
    }
    if (!open.compareAndSet(null, new OpenSocket(socket, generation))) {
      socket.close();
      throw new IllegalStateException("the TLS server is already open");
    }
    tell(subscriber -> subscriber.handleOpened(this));
  }

  public boolean isOpen() {
    return open.get() != null;
  }

  /** What the socket was opened with. */
  public IP generation() {
    return opened().generation;
  }

  /** Binds the socket; port 0 picks a free port. */
  public void bind(InetSocketAddress address) throws IOException {
    run(socket -> socket.bind(address));
  }

  public InetSocketAddress getLocalAddress() throws IOException {
    return opened().socket.localAddress();
  }

  /** Loads the certificate, and lets about {@code backlog} clients wait for {@link #accept}. */
  public void listen(int backlog) throws IOException {
    run(
        socket -> {
          serving = context();
          socket.listen(backlog);
        });
  }

  /**
   * Waits for a client. The handshake is left to the thread that first uses the connection, so a
   * silent client cannot hold up the next.
   *
   * @throws SocketTimeoutException if none comes within the receive timeout or, in non-blocking
   *     mode, if none is waiting; this is not reported
   * @throws java.net.SocketException if the server is closed, before the wait or during it
   */
  public TLSSocket accept() throws IOException {
    TLSContext context = serving; // First: a close clears it last.
    OpenSocket current = open.get();
    if (current == null) {
      throw BlockingIo.closed();
    }
    if (context == null) {
      throw new IllegalStateException("the TLS server must listen before it can accept");
    }
    try {
      return secure(awaitClient(current), context);
    } catch (IOException e) {
      throw e instanceof InterruptedIOException || !current.equals(open.get()) ? e : reported(e);
    }
  }

  /** Closes the socket, and ends any {@link #accept}. Harmless twice. */
  @Override
  public void close() {
    OpenSocket closing = open.getAndSet(null);
    if (closing != null) {
      serving = null;
      closing.socket.endInput();
      closing.socket.close();
      tell(subscriber -> subscriber.handleClosed(this));
    }
  }

  /** Lets other sockets that ask for it bind the same port, and share its clients. Off at first. */
  public void reusePort(boolean reuse) throws IOException {
    set(Option.REUSE_PORT, reuse ? 1 : 0);
  }

  /** Sets how many routers a packet may cross, from 1 to 255. */
  public void setTTL(int hops) throws IOException {
    set(Option.TTL, hops);
  }

  /**
   * Bounds, in whole seconds, how long closing a connection waits. With zero, closing resets it.
   */
  public void setLingerTime(Duration time) throws IOException {
    long nanos = Timeouts.nanos("the linger time", time);
    set(Option.LINGER, (int) Math.min(65_535, (nanos + 999_999_999) / 1_000_000_000));
  }

  /** Undoes {@link #setLingerTime}. */
  public void setNoLinger() throws IOException {
    set(Option.LINGER, -1);
  }

  /** Has the kernel probe silent connections for dead peers, and end them in two minutes. */
  public void setKeepAlive(boolean active) throws IOException {
    run(socket -> socket.keepAlive(active));
  }

  /** Sends small writes at once, rather than gathering them. */
  public void setNoDelay(boolean active) throws IOException {
    set(Option.NO_DELAY, active ? 1 : 0);
  }

  public void setSendBufferSize(int bytes) throws IOException {
    set(Option.SEND_BUFFER, bufferSize(bytes));
  }

  public void setReceiveBufferSize(int bytes) throws IOException {
    set(Option.RECEIVE_BUFFER, bufferSize(bytes));
  }

  /** Bounds {@link #accept}, and the reads of connections accepted later; zero for no bound. */
  public void setReceiveTimeout(Duration timeout) {
    receiveTimeout = Duration.ofNanos(Timeouts.nanos("the receive timeout", timeout));
  }

  /** Makes {@link #accept} time out at once. The streams of a connection always block. */
  public void setNonBlocking(boolean nonBlocking) {
    this.nonBlocking = nonBlocking;
  }

  public boolean isNonBlocking() {
    return nonBlocking;
  }

  public void addSubscription(Subscriber subscriber) {
    subscribers.add(Objects.requireNonNull(subscriber, "subscriber"));
  }

  public void cancelSubscription(Subscriber subscriber) {
    subscribers.remove(subscriber);
  }

  /** Where failures go, failed handshakes among them; at first the logger {@code io.kvlite.net}. */
  public Logger report() {
    return Objects.requireNonNull(report.get());
  }

  /** Replaces the report, and returns the previous one. */
  public Logger setReport(Logger logger) {
    return report.getAndSet(Objects.requireNonNull(logger, "logger"));
  }

  /** Silences the report or restores it, and returns whether it was silent. */
  public boolean muteReport(boolean mute) {
    return muted.getAndSet(mute);
  }

  private TLSContext context() throws IOException {
    TLSContext context = given;
    Path certificate = certificatePath;
    if (context != null) {
      return context;
    }
    if (certificate == null) {
      throw new IllegalStateException("the TLS server needs a certificate path or a context");
    }
    return TLSContext.builder().pem(certificate, getKeyPath().orElse(certificate)).build();
  }

  private NativeSocket.Accepted awaitClient(OpenSocket current) throws IOException {
    var client = new AtomicReference<NativeSocket.@Nullable Accepted>();
    BlockingIo.repeat(
        current.socket,
        nonBlocking ? 0 : Timeouts.timeout("the receive timeout", receiveTimeout),
        "waiting for a client",
        () -> {
          try {
            client.set(current.socket.accept());
          } catch (IOException e) {
            throw current.equals(open.get()) ? e : BlockingIo.closed();
          }
          return client.get() == null ? NativeSocket.WANT_READ : 0;
        });
    return Objects.requireNonNull(client.get());
  }

  private TLSSocket secure(NativeSocket.Accepted client, TLSContext context) throws IOException {
    try {
      context.startServer(client.socket(), 0);
      String who = "client " + Addresses.describe(client.peer()) + ": ";
      var socket =
          new TLSSocket(
              client.socket(), client.peer(), context, e -> log(who + e.getMessage(), null));
      socket.setReceiveTimeout(receiveTimeout);
      return socket;
    } catch (IOException | RuntimeException | Error e) {
      client.socket().close();
      throw e;
    }
  }

  private static int bufferSize(int bytes) {
    if (bytes <= 0) {
      throw new IllegalArgumentException("a buffer size must be positive, but is " + bytes);
    }
    return bytes;
  }

  private OpenSocket opened() {
    OpenSocket current = open.get();
    if (current == null) {
      throw new IllegalStateException("the TLS server is not open");
    }
    return current;
  }

  private void set(Option option, int value) throws IOException {
    run(socket -> socket.set(option, value));
  }

  private void run(SocketAction step) throws IOException {
    try {
      step.run(opened().socket);
    } catch (IOException e) {
      throw reported(e);
    }
  }

  private void tell(Consumer<Subscriber> event) {
    for (Subscriber subscriber : subscribers) {
      try {
        event.accept(subscriber);
      } catch (RuntimeException e) {
        log("a subscriber failed", e);
      }
    }
  }

  private IOException reported(IOException failure) {
    log(String.valueOf(failure.getMessage()), null);
    return failure;
  }

  private void log(String message, @Nullable Throwable cause) {
    if (!muted.get()) {
      report().log(Level.WARNING, message, cause);
    }
  }
}
