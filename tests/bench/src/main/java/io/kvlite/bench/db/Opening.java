package io.kvlite.bench.db;

import io.kvlite.bench.Directories;
import java.nio.file.Path;

/** An open store, and the time from the start of its open to the end of its first get. */
public record Opening(Store store, Store.Session session, long nanos) {
  /** Opens a loaded database. Loading the library is not timed. */
  public static Opening of(Trial trial, Path directory) throws Exception {
    byte[] key = Data.key(0);
    Path empty = trial.home().resolve("empty");
    Store other = trial.open(empty, false);
    other.session().get(key);
    other.drain();
    Directories.delete(empty);

    long start = System.nanoTime();
    Store store = trial.open(directory, false);
    Store.Session session = store.session();
    byte[] value = session.get(key);
    long nanos = System.nanoTime() - start;

    trial.data().check(0, key, value);
    return new Opening(store, session, nanos);
  }
}
