package io.kvlite.db;

import io.kvlite.internal.db.sqlite.Catalog;

/** What it takes to open a database; see {@link DB#describe}. Immutable. */
public final class Description {
  private final Catalog catalog;

  Description(Catalog catalog) {
    this.catalog = catalog;
  }

  /** The {@linkplain Codec#name name} of the keys' codec. */
  public String keyCodec() {
    return catalog.keyCodec();
  }

  /** The name of the values' codec. */
  public String valueCodec() {
    return catalog.valueCodec();
  }

  /** Whether it needs an {@link EncryptionKey}. */
  public boolean encrypted() {
    return catalog.wrappedKey() != null;
  }

  /** Whether damage to an entry is noticed, through {@link Options#checksums()} or encryption. */
  public boolean checksums() {
    return catalog.checksums() || encrypted();
  }

  /**
   * Whether it is a KVSQLite file. That records no codecs: the names are of those that fit its
   * rows, and are empty if it has none.
   */
  public boolean kvsqlite() {
    return catalog.kvsqlite();
  }

  @Override
  public String toString() {
    String kind = encrypted() ? ", encrypted" : checksums() ? ", checksums" : "";
    return keyCodec()
        + " keys, "
        + valueCodec()
        + " values"
        + (kvsqlite() ? ", a KVSQLite file" : kind);
  }
}
