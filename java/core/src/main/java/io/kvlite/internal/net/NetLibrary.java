package io.kvlite.internal.net;

import io.kvlite.internal.Library;
import io.kvlite.internal.Platform;
import java.io.IOException;
import java.net.BindException;
import java.net.ConnectException;
import java.net.SocketException;

/** Loads the network part of the C layer, and translates its failures. */
public final class NetLibrary {
  private NetLibrary() {}

  /**
   * Loads the library.
   *
   * @throws UnsupportedOperationException on a platform other than Linux
   */
  public static void load() {
    if (!System.getProperty("os.name").equals("Linux")) {
      throw new UnsupportedOperationException(
          "io.kvlite.net needs Linux, and this is " + Platform.name());
    }
    Library.load();
  }

  /** Passes on a result unless it is a failure. */
  static int check(int result, String operation) throws IOException {
    if (result < 0) {
      throw failure(result, operation);
    }
    return result;
  }

  static IOException failure(int result, String operation) {
    String cause = result == Library.EARGUMENT ? "Invalid argument" : Library.strerror(-result);
    String message = "cannot %s: %s (%s)".formatted(operation, cause, -result);
    if (operation.startsWith("bind")) {
      return new BindException(message);
    }
    return operation.startsWith("connect")
        ? new ConnectException(message)
        : new SocketException(message);
  }
}
