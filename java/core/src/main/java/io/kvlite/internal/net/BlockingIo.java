package io.kvlite.internal.net;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketException;
import java.net.SocketTimeoutException;

/** Makes calls on a non-blocking socket wait. */
public final class BlockingIo {
  /** Neither an interrupt nor a close ends every wait in the kernel, so each is this short. */
  private static final long SLICE_MILLIS = 100;

  /** A call that may return {@link NativeSocket#WANT_READ} or {@link NativeSocket#WANT_WRITE}. */
  public interface SocketCall {
    int run() throws IOException;
  }

  private BlockingIo() {}

  /** Repeats an attempt until it has a result. An interrupt ends the wait, and its flag stays. */
  public static int repeat(
      NativeSocket socket, long timeoutNanos, String operation, SocketCall attempt)
      throws IOException {
    long deadline = System.nanoTime() + timeoutNanos;
    try {
      while (true) {
        int result = attempt.run();
        if (result >= 0) {
          return result;
        }
        long left = deadline - System.nanoTime();
        if (left <= 0) {
          throw new SocketTimeoutException(operation + " timed out");
        }
        if (Thread.currentThread().isInterrupted()) {
          throw new InterruptedIOException(operation + " was interrupted");
        }
        socket.await(result, (int) Math.min(SLICE_MILLIS, left / 1_000_000 + 1));
      }
    } catch (IllegalStateException closedMeanwhile) {
      throw closed();
    }
  }

  public static SocketException closed() {
    return new SocketException("the socket is closed");
  }
}
