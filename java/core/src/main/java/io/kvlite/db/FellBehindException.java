package io.kvlite.db;

/**
 * A {@link ChangeFeed} has missed changes, and has ended. Subscribe again with a snapshot, and
 * start afresh from that. The database is unharmed. Immutable.
 */
public final class FellBehindException extends RuntimeException {
  private static final long serialVersionUID = 1;

  FellBehindException(String message) {
    super(message);
  }
}
