package io.kvlite.db;

import java.nio.file.Files;
import java.nio.file.Path;

/** The kinds of database that must all behave alike. */
enum Backend {
  DIRECTORY(Options.defaults()),
  /** Spills and folds every few writes, and gives larger batches runs of their own. */
  TINY_BUFFER(Options.defaults().writeBufferSize(8 << 10)),
  UNBUFFERED(Options.defaults().writeBufferSize(0)),
  NO_MMAP(Options.defaults().mmap(false).writeBufferSize(64 << 10)),
  ENCRYPTED(Options.defaults().writeBufferSize(64 << 10).encryptionKey(Fixtures.KEY)),
  CHECKSUMS(Options.defaults().writeBufferSize(64 << 10).checksums(true)),
  IN_MEMORY(Options.defaults()),
  TEMPORARY(Options.defaults()),
  KVSQLITE(Options.defaults());

  @SuppressWarnings("ImmutableEnumChecker") // It is immutable.
  final Options options;

  Backend(Options options) {
    this.options = options;
  }

  boolean persists() {
    return this != IN_MEMORY && this != TEMPORARY;
  }

  <K, V> DB<K, V> open(Path path, Codec<K> keys, Codec<V> values) {
    return open(options, path, keys, values);
  }

  <K, V> DB<K, V> open(Options given, Path path, Codec<K> keys, Codec<V> values) {
    if (this == KVSQLITE && !Files.exists(path)) {
      Fixtures.sql(path, "CREATE TABLE KVTable(key PRIMARY KEY, value)");
    }
    Path where = this == IN_MEMORY ? DB.IN_MEMORY : this == TEMPORARY ? DB.TEMPORARY : path;
    return DB.open(given, where, keys, values);
  }
}
