package io.kvlite.net;

import io.kvlite.config.Config;
import io.kvlite.internal.net.ListenerConfig;
import io.kvlite.internal.net.ListenerSample;
import io.kvlite.internal.net.ListenerSetting;
import io.kvlite.internal.net.ListenerState;
import io.kvlite.internal.net.ListenerThread;
import io.kvlite.internal.net.NetLibrary;
import io.kvlite.internal.net.NetLog;
import io.kvlite.internal.net.Timeouts;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Accepts TCP connections and runs a {@link TCPServer} for them, on a pool of workers that grows
 * when handlers block. Linux only.
 *
 * <p>It owns its socket from construction, and its threads from {@link #start}, until it has
 * stopped; the threads keep the JVM running. Any thread may call any method. It logs to the {@link
 * System.Logger} named {@code io.kvlite.net}.
 */
public final class TCPListener implements AutoCloseable {
  private final ListenerThread listener;
  private final Params params;
  private final @Nullable TLSContext tls;
  private final ListenerState state;

  /**
   * Binds and listens. Clients wait until {@link #start}.
   *
   * @param address port 0 picks a free port; the address {@code ::} takes IPv4 clients as well
   */
  public TCPListener(InetSocketAddress address, Params params) throws IOException {
    this(params, null, address);
  }

  /** The same, over TLS. The server sees only connections whose handshake has succeeded. */
  public TCPListener(InetSocketAddress address, Params params, TLSContext tls) throws IOException {
    this(params, Objects.requireNonNull(tls, "tls"), address);
  }

  /**
   * The same, from a YAML section whose keys are in docs/listener.md.
   *
   * @throws io.kvlite.config.ConfigException for an unknown key or a wrong value
   */
  public TCPListener(Config section) throws IOException {
    this(ConfigSections.address(section), section);
  }

  private TCPListener(InetSocketAddress address, Config section) throws IOException {
    this(Params.defaults().with(section), ConfigSections.listenerTls(section), address);
  }

  private TCPListener(Params params, @Nullable TLSContext tls, InetSocketAddress address)
      throws IOException {
    NetLibrary.load();
    params.checkTogether();
    if (tls != null) {
      tls.checkFitToServe();
    } else if (params.sectionHasTls) {
      NetLog.write(
          Level.WARNING,
          "the configuration's tls section has no effect, and clients talk in the clear: the"
              + " listener was given no TLSContext",
          null);
    }
    this.params = params;
    this.tls = tls;
    state = new ListenerState(params.config);
    listener = new ListenerThread(address, state);
  }

  /** The address that is bound, with its real port. */
  public InetSocketAddress address() {
    return listener.address;
  }

  /**
   * Starts serving, and returns at once.
   *
   * @throws IllegalStateException if it was started or stopped before
   */
  public void start(TCPServer<?> server) {
    listener.start(new ServerAdapter<>(Objects.requireNonNull(server, "server"), state, tls));
  }

  /** As {@link #stop(Duration)}, within {@link Params#stopTimeout}. */
  public void stop() {
    stop(params.stopTimeout());
  }

  /**
   * Begins to stop, and returns at once; a handler may call it. The port closes, and each
   * connection is read once more (up to 64 KiB), served the input in hand, shut down, and closed
   * once its output is delivered. When the grace ends, the rest are cut off and running handlers
   * are interrupted. A later call can only bring that deadline forward.
   */
  public void stop(Duration grace) {
    listener.stop(grace);
  }

  /**
   * Waits until the listener has stopped and left no thread or descriptor.
   *
   * @return false if the timeout passed first
   * @throws IllegalStateException in a handler, which would wait for itself
   */
  public boolean awaitStop(Duration timeout) throws InterruptedException {
    return listener.awaitStop(timeout);
  }

  /** As {@link #awaitStop(Duration)}, for as long as it takes. */
  public void awaitStop() throws InterruptedException {
    awaitStop(Duration.ofNanos(Timeouts.FOREVER));
  }

  /**
   * Stops and, except in a handler, waits. If a handler ignores its interrupt, this logs a warning
   * and returns five seconds after the deadline. Harmless twice.
   */
  @Override
  public void close() {
    listener.close();
  }

  /** The counts so far. */
  public Stats stats() {
    return new Stats(listener.sample());
  }

  /** Samples the resource use of the listener thread and of each worker. */
  public List<ThreadUsage> threadUsage() {
    return listener.usage().stream().map(ThreadUsage::new).toList();
  }

  /**
   * A listener's parameters. Immutable: a method with an argument returns a changed copy, or throws
   * {@link IllegalArgumentException} with the range, and its namesake without one reads the value.
   */
  public static final class Params {
    private static final Params DEFAULTS = new Params(ListenerConfig.DEFAULTS, false);

    private final ListenerConfig config;

    /** Whether these came from a section that asks for TLS, which only a context can give. */
    private final boolean sectionHasTls;

    private Params(ListenerConfig config, boolean sectionHasTls) {
      this.config = config;
      this.sectionHasTls = sectionHasTls;
    }

    public static Params defaults() {
      return DEFAULTS;
    }

    /** Overrides these with what a listener's YAML section sets; its address and TLS are left. */
    public Params with(Config section) {
      return new Params(
          ConfigSections.params(section, this).config, sectionHasTls || section.has("tls"));
    }

    /** Workers that never retire. Default 2. */
    public Params minServers(int value) {
      return with(ListenerSetting.MIN_SERVERS, value);
    }

    public int minServers() {
      return count(ListenerSetting.MIN_SERVERS);
    }

    /** The most workers, and so the most handlers that can block at once. Default 16. */
    public Params maxServers(int value) {
      return with(ListenerSetting.MAX_SERVERS, value);
    }

    public int maxServers() {
      return count(ListenerSetting.MAX_SERVERS);
    }

    /** How long a worker above the minimum may go unused. Default 5 minutes. */
    public Params serverIdleTtl(Duration value) {
      return with(ListenerSetting.SERVER_IDLE_TTL, value);
    }

    public Duration serverIdleTtl() {
      return time(ListenerSetting.SERVER_IDLE_TTL);
    }

    /** Connections past this many are closed at once, unseen by the server. Default 10,000. */
    public Params maxConnections(int value) {
      return with(ListenerSetting.MAX_CONNECTIONS, value);
    }

    public int maxConnections() {
      return count(ListenerSetting.MAX_CONNECTIONS);
    }

    /**
     * How many of the file descriptors that the process may open are kept from connections, up to
     * half of them. A connection that would take one is closed at once. Default 0.
     */
    public Params reservedDescriptors(int value) {
      return with(ListenerSetting.RESERVED_DESCRIPTORS, value);
    }

    public int reservedDescriptors() {
      return count(ListenerSetting.RESERVED_DESCRIPTORS);
    }

    /** Accepting is throttled while more connections than this await a worker. Default 256. */
    public Params maxQueueDepth(int value) {
      return with(ListenerSetting.MAX_QUEUE_DEPTH, value);
    }

    public int maxQueueDepth() {
      return count(ListenerSetting.MAX_QUEUE_DEPTH);
    }

    /** How long one throttle pauses accepting, rounded up to milliseconds. Default 4 ms. */
    public Params throttleSleep(Duration value) {
      return with(ListenerSetting.THROTTLE_SLEEP, value);
    }

    public Duration throttleSleep() {
      return time(ListenerSetting.THROTTLE_SLEEP);
    }

    /** The most throttles before a poll batch of clients is accepted anyway. Default 40. */
    public Params cycleMaxThrottles(int value) {
      return with(ListenerSetting.CYCLE_MAX_THROTTLES, value);
    }

    public int cycleMaxThrottles() {
      return count(ListenerSetting.CYCLE_MAX_THROTTLES);
    }

    /** The most ready connections that one poll returns, up to 1,024. Default 128. */
    public Params pollBatch(int value) {
      return with(ListenerSetting.POLL_BATCH, value);
    }

    public int pollBatch() {
      return count(ListenerSetting.POLL_BATCH);
    }

    /** How often timeouts are looked for, and so how late they may be. Default 200 ms. */
    public Params listenerSleep(Duration value) {
      return with(ListenerSetting.LISTENER_SLEEP, value);
    }

    public Duration listenerSleep() {
      return time(ListenerSetting.LISTENER_SLEEP);
    }

    /** The kernel's send buffer in bytes. Default 0: the kernel sizes it. */
    public Params sendBuffer(int value) {
      return with(ListenerSetting.SEND_BUFFER, value);
    }

    public int sendBuffer() {
      return count(ListenerSetting.SEND_BUFFER);
    }

    /** The kernel's receive buffer in bytes. Default 0: the kernel sizes it. */
    public Params receiveBuffer(int value) {
      return with(ListenerSetting.RECEIVE_BUFFER, value);
    }

    public int receiveBuffer() {
      return count(ListenerSetting.RECEIVE_BUFFER);
    }

    /** The most unconsumed input of a connection, and so its largest request. Default 16 MiB. */
    public Params maxInput(int value) {
      return with(ListenerSetting.MAX_INPUT, value);
    }

    public int maxInput() {
      return count(ListenerSetting.MAX_INPUT);
    }

    /** Queued output at which a connection's requests stop being served. Default 48 KiB. */
    public Params outputHighWater(int value) {
      return with(ListenerSetting.OUTPUT_HIGH_WATER, value);
    }

    public int outputHighWater() {
      return count(ListenerSetting.OUTPUT_HIGH_WATER);
    }

    /** Queued output that no send may pass, and so the largest reply. Default 256 MiB. */
    public Params maxOutput(int value) {
      return with(ListenerSetting.MAX_OUTPUT, value);
    }

    public int maxOutput() {
      return count(ListenerSetting.MAX_OUTPUT);
    }

    /** How long a peer may take none of the queued output. Default zero: forever. */
    public Params sendTimeout(Duration value) {
      return with(ListenerSetting.SEND_TIMEOUT, value);
    }

    public Duration sendTimeout() {
      return time(ListenerSetting.SEND_TIMEOUT);
    }

    /** How long a connection may be silent both ways. Default zero: forever. */
    public Params receiveTimeout(Duration value) {
      return with(ListenerSetting.RECEIVE_TIMEOUT, value);
    }

    public Duration receiveTimeout() {
      return time(ListenerSetting.RECEIVE_TIMEOUT);
    }

    /** How often the statistics are logged; zero for never. Default 5 minutes. */
    public Params statsInterval(Duration value) {
      return with(ListenerSetting.STATS_INTERVAL, value);
    }

    public Duration statsInterval() {
      return time(ListenerSetting.STATS_INTERVAL);
    }

    /** How long {@link TCPListener#stop()} gives connections to finish. Default 5 seconds. */
    public Params stopTimeout(Duration value) {
      return with(ListenerSetting.STOP_TIMEOUT, value);
    }

    public Duration stopTimeout() {
      return time(ListenerSetting.STOP_TIMEOUT);
    }

    /**
     * Whether the kernel probes silent connections, and ends dead ones in two minutes. Default
     * true.
     */
    public Params tcpKeepAlive(boolean value) {
      return new Params(config.withTcpKeepAlive(value), sectionHasTls);
    }

    public boolean tcpKeepAlive() {
      return config.tcpKeepAlive();
    }

    Params with(ListenerSetting setting, long value) {
      return new Params(config.with(setting, value), sectionHasTls);
    }

    private Params with(ListenerSetting setting, Duration value) {
      return with(setting, Timeouts.nanos(setting.key, value));
    }

    private int count(ListenerSetting setting) {
      return config.count(setting);
    }

    private Duration time(ListenerSetting setting) {
      return Duration.ofNanos(config.nanos(setting));
    }

    /** Left until they are used, so that the order of the changes does not matter. */
    private void checkTogether() {
      ListenerSetting.MIN_SERVERS.checkAtMost(
          minServers(), ListenerSetting.MAX_SERVERS, maxServers());
      ListenerSetting.OUTPUT_HIGH_WATER.checkAtMost(
          outputHighWater(), ListenerSetting.MAX_OUTPUT, maxOutput());
    }
  }

  /** What a listener has done, and its load. An immutable sample. */
  public static final class Stats {
    private final ListenerSample sample;

    private Stats(ListenerSample sample) {
      this.sample = sample;
    }

    /** Connections admitted so far. */
    public long connections() {
      return sample.connections();
    }

    /** Connections closed at once, for {@link Params#maxConnections} or for want of descriptors. */
    public long refused() {
      return sample.refused();
    }

    /** Calls of {@link TCPServer#readSocket}. */
    public long requests() {
      return sample.requests();
    }

    /** Pauses in accepting because of {@link Params#maxQueueDepth}. */
    public long throttles() {
      return sample.throttles();
    }

    /** Bytes received, without TLS's own. */
    public long received() {
      return sample.received();
    }

    /** Bytes handed to the kernel, without TLS's own. */
    public long sent() {
      return sample.sent();
    }

    /** Connections open now. */
    public int open() {
      return sample.open();
    }

    /** Connections that await a worker now. */
    public int queued() {
      return sample.queued();
    }

    /** Workers now. */
    public int servers() {
      return sample.servers();
    }

    @Override
    public String toString() {
      return sample.toString();
    }
  }
}
