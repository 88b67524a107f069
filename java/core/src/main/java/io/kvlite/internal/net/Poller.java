package io.kvlite.internal.net;

import io.kvlite.internal.Handle;
import io.kvlite.internal.Library;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * An edge-triggered epoll instance (kvlite/poll.h). One thread at a time polls and reads the
 * events; any thread may add or wake.
 */
public final class Poller implements AutoCloseable {
  public static final int LARGEST_BATCH = 1024;

  private final Handle handle;
  private final NativeBuffer events;
  private final int batch;

  public Poller(int batch) throws IOException {
    this.batch = batch;
    events = new NativeBuffer(batch * Integer.BYTES);
    long poll = C.kvl_poll_new();
    handle = new Handle("the poller", poll, C::kvl_poll_free);
    int result = C.kvl_poll_open(poll);
    if (result < 0) {
      handle.close();
      throw NetLibrary.failure(result, "create an epoll instance");
    }
  }

  /** Watches a socket until it closes. */
  public void add(NativeSocket socket) throws IOException {
    long poll = handle.enter();
    try {
      NetLibrary.check(socket.call(pointer -> C.kvl_poll_add(poll, pointer)), "watch a socket");
    } finally {
      handle.exit();
    }
  }

  /** Waits for events, a wake or the timeout (-1 for none), and returns the number of events. */
  public int poll(int timeoutMillis) {
    long poll = handle.enter();
    try {
      return NetLibrary.check(C.kvl_poll_wait(poll, events.address, batch, timeoutMillis), "poll");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      handle.exit();
    }
  }

  /** The descriptor that an event of the last poll is about. */
  public int descriptor(int event) {
    return events.bytes.getInt(event * Integer.BYTES) >>> 1;
  }

  /** Whether an event says that {@link NativeSocket#DRAINED} can no longer be trusted. */
  public boolean isUnusual(int event) {
    return (events.bytes.getInt(event * Integer.BYTES) & 1) != 0;
  }

  /** Ends the current poll, or else the next. */
  public void wake() {
    handle.call(C::kvl_poll_wake);
  }

  @Override
  public void close() {
    handle.close();
  }

  private static final class C {
    static {
      Library.bind(C.class);
    }

    static native long kvl_poll_new();

    static native int kvl_poll_open(long poll);

    static native void kvl_poll_free(long poll);

    static native int kvl_poll_add(long poll, long socket);

    static native int kvl_poll_wait(long poll, long events, int count, int timeoutMillis);

    static native int kvl_poll_wake(long poll);
  }
}
