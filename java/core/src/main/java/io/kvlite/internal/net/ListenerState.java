package io.kvlite.internal.net;

import static io.kvlite.internal.net.ListenerSetting.RECEIVE_TIMEOUT;
import static io.kvlite.internal.net.ListenerSetting.SEND_TIMEOUT;

import java.util.concurrent.atomic.LongAdder;

/** What all the threads of one listener share, beside the {@link Scheduler}. */
public final class ListenerState {
  public final ListenerConfig config;
  public final long sendTimeout;
  public final long receiveTimeout;

  final LongAdder connections = new LongAdder();
  final LongAdder refused = new LongAdder();
  final LongAdder throttles = new LongAdder();
  public final LongAdder requests = new LongAdder();
  public final LongAdder received = new LongAdder();
  public final LongAdder sent = new LongAdder();

  public final NetLog handlerFailures = new NetLog();
  public final NetLog handshakeFailures = new NetLog();

  /** Connections are to finish what they have received, and close. */
  public volatile boolean stopping;

  /** The time for that is up. */
  public volatile boolean overdue;

  public ListenerState(ListenerConfig config) {
    this.config = config;
    sendTimeout = config.timeout(SEND_TIMEOUT);
    receiveTimeout = config.timeout(RECEIVE_TIMEOUT);
  }
}
