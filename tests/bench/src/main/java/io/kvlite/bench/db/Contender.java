package io.kvlite.bench.db;

import io.kvlite.db.EncryptionKey;
import io.kvlite.db.Expiry;
import io.kvlite.db.Options;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Locale;

/** The stores that are compared. */
public enum Contender {
  KVLITE,
  ROCKSDB,
  LMDB,
  LEVELDB,
  SQLITE_JDBC,
  MVSTORE,
  /** The same calls as {@link #KVLITE}, in a JVM that has an earlier jar. */
  KVLITE_RELEASED,
  KVLITE_EXPIRING,
  KVLITE_CHECKSUMS,
  KVLITE_ENCRYPTED,
  KVLITE_UNBUFFERED;

  public static Contender named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  Store open(Store.Setup setup) throws Exception {
    Files.createDirectories(setup.directory());
    long buffer = Long.getLong("bench.kvlite.buffer", Options.defaults().writeBufferSize());
    Options options =
        Options.defaults().writeBufferSize(setup.memory() > 0 ? setup.memory() : buffer);
    return switch (this) {
      case KVLITE, KVLITE_RELEASED -> new KvliteStore(setup, options, Expiry.NEVER);
      case KVLITE_EXPIRING -> new KvliteStore(setup, options, Expiry.after(Duration.ofDays(1)));
      case KVLITE_CHECKSUMS -> new KvliteStore(setup, options.checksums(true), Expiry.NEVER);
      case KVLITE_ENCRYPTED ->
          new KvliteStore(
              setup, options.encryptionKey(EncryptionKey.of(new byte[32])), Expiry.NEVER);
      case KVLITE_UNBUFFERED -> new KvliteStore(setup, options.writeBufferSize(0), Expiry.NEVER);
      case ROCKSDB -> new RocksDbStore(setup);
      case LMDB -> new LmdbStore(setup);
      case LEVELDB -> new LevelDbStore(setup);
      case SQLITE_JDBC -> new SqliteJdbcStore(setup);
      case MVSTORE -> new H2Store(setup);
    };
  }

  /** A cut-off flatters whoever gets it, so only those do who would take minutes to finish. */
  boolean mayBeCutOff() {
    return this == SQLITE_JDBC || this == MVSTORE || this == KVLITE_UNBUFFERED;
  }

  /** Whether this is another kvlite than the default one, which runs only when it is named. */
  boolean isVariant() {
    return name().startsWith("KVLITE_");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
