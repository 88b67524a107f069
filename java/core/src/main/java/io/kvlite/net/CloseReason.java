package io.kvlite.net;

/** Why {@link TCPServer#shutDown} is called. Later releases may add reasons. */
public enum CloseReason {
  /** The peer has sent its last byte. It may still be reading. */
  PEER_CLOSED,
  /** The handler called {@link Connection#close} or {@link Connection#abort}. */
  HANDLER_CLOSED,
  /** The handler threw. */
  HANDLER_FAILED,
  /** The input reached its limit, and the handler consumed none of it. */
  INPUT_TOO_LARGE,
  /** The send timeout or the receive timeout passed. */
  TIMED_OUT,
  /** The listener is stopping. */
  STOPPED,
  /** The connection broke, as by a reset. Nothing more can be sent. */
  BROKEN
}
