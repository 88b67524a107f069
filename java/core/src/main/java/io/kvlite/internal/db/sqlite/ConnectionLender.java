package io.kvlite.internal.db.sqlite;

import java.util.function.Function;

/** Something that has a connection to lend for the time of one call. */
public interface ConnectionLender {
  <T> T use(Function<TableConnection, T> work);
}
