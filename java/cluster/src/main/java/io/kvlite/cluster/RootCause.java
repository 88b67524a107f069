package io.kvlite.cluster;

/** Finds the words that matter in what gRPC, Netty and Ratis have wrapped around them. */
final class RootCause {
  private RootCause() {}

  /** The message of the innermost cause that has one, on one line. */
  static String first(Throwable thrown) {
    String message = thrown.toString();
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause.getMessage() != null) {
        message = cause.getMessage();
      }
    }
    if (message.startsWith("DEADLINE_EXCEEDED")) {
      return "no answer in time";
    }
    return message.lines().findFirst().orElse("").replace("finishConnect(..) failed: ", "");
  }
}
