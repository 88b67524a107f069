package io.kvlite.db;

import io.kvlite.internal.db.sqlite.Catalog;
import io.kvlite.internal.db.sqlite.DatabaseLocator;
import java.util.Comparator;
import java.util.List;

/** What it takes to open a database; see {@link DB#describe}. Immutable. */
public final class Description {
  private final Catalog catalog;
  private final List<TableDescription> tables;
  private final boolean pageChecksums;

  Description(DatabaseLocator.Found found) {
    catalog = found.catalog();
    tables =
        found.tables().stream()
            .map(TableDescription::new)
            .sorted(Comparator.comparing(TableDescription::name))
            .toList();
    pageChecksums = found.pageChecksums();
  }

  /** The {@linkplain Codec#name name} of the keys' codec. */
  public String keyCodec() {
    return catalog.keyCodec();
  }

  /** The name of the values' codec. */
  public String valueCodec() {
    return catalog.valueCodec();
  }

  /** The named tables, in the order of their names. */
  public List<TableDescription> tables() {
    return tables;
  }

  /** Whether it needs an {@link EncryptionKey}. */
  public boolean encrypted() {
    return catalog.wrappedKey() != null;
  }

  /**
   * Whether its pages have checksums. One from an earlier release gets them from {@link
   * DB#compact}.
   */
  public boolean pageChecksums() {
    return pageChecksums;
  }

  /**
   * Whether each entry has a checksum of its own, through {@link Options#checksums()} or
   * encryption.
   */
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
