package io.kvlite.cli.command;

import io.kvlite.cli.console.StandardStreams;
import io.kvlite.db.DB;
import io.kvlite.db.Table;

/** The table that a command works on, with its database, which this closes. */
public record ChosenTable<K, V>(DB<?, ?> db, Table<K, V> table, StandardStreams streams)
    implements AutoCloseable {
  @Override
  public void close() {
    DatabaseOptions.close(db, streams);
  }
}
