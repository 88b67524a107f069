package io.kvlite.internal.db;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.kvlite.internal.codec.RecordShape;
import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.KeyPrefix;
import io.kvlite.internal.db.sqlite.Catalog;
import io.kvlite.internal.db.sqlite.NamedTable;
import io.kvlite.internal.db.write.WritePath;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The named tables of an open database. Safe for any number of threads. */
public final class NamedTables {
  /** Every SQLite connection parses the definitions of all. */
  public static final int MAX = 4096;

  private static final int LONGEST_NAME = 200;

  /** A view of such a name would clash with one of ours, or hide a function that we call. */
  private static final Pattern RESERVED =
      Pattern.compile(
          "meta|kv|large|entries|expiring|kvl_puts|(kvlite|sqlite|pragma)_.*",
          Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

  /** A table, from its creation until it is dropped. */
  public static final class OpenTable {
    /** Its codecs' names change when an enum in a record gains constants. */
    public volatile NamedTable definition;

    public final KeyPrefix prefix;
    private volatile boolean dropped;

    private OpenTable(NamedTable definition) {
      this.definition = definition;
      prefix = new KeyPrefix(definition.number());
    }

    public boolean isDropped() {
      return dropped;
    }

    public void requireLive() {
      if (dropped) {
        throw new IllegalStateException("the table \"" + definition.name() + "\" was dropped");
      }
    }
  }

  private final Catalog catalog;
  private final Failures failures;
  private final ReentrantLock lock = new ReentrantLock();

  /** Replaced as a whole, under the lock. */
  private volatile NavigableMap<String, OpenTable> byName;

  NamedTables(List<NamedTable> stored, Catalog catalog, Failures failures) {
    this.catalog = catalog;
    this.failures = failures;
    NavigableMap<String, OpenTable> all = new TreeMap<>();
    stored.forEach(table -> all.put(table.name(), new OpenTable(table)));
    byName = all;
  }

  /** In the order of their names. */
  public List<OpenTable> list() {
    return List.copyOf(byName.values());
  }

  /** Finds a table, or creates it if there is a way to write. */
  OpenTable open(String name, String keyCodec, String valueCodec, @Nullable WritePath writes) {
    OpenTable entry = byName.get(name);
    if (entry == null) {
      requireUsable(name);
      if (writes == null) {
        throw failures.of(StorageException.Kind.NOT_FOUND, "there is no table \"" + name + '"');
      }
      entry = create(name, keyCodec, valueCodec, writes);
    }
    NamedTable wanted = new NamedTable(entry.definition.number(), name, keyCodec, valueCodec);
    if (!wanted.equals(entry.definition)) {
      changeCodecs(entry, wanted, writes);
    }
    return entry;
  }

  /** Refuses other codecs, but for records with further enum constants, which it records. */
  private void changeCodecs(OpenTable entry, NamedTable wanted, @Nullable WritePath writes) {
    lock.lock();
    try {
      NamedTable found = entry.definition;
      if (!RecordShape.canRead(wanted.keyCodec(), found.keyCodec())
          || !RecordShape.canRead(wanted.valueCodec(), found.valueCodec())) {
        throw invalid(
            "the table \"%s\" has the codecs \"%s\" for keys and \"%s\" for values, not \"%s\" and \"%s\""
                .formatted(
                    found.name(),
                    found.keyCodec(),
                    found.valueCodec(),
                    wanted.keyCodec(),
                    wanted.valueCodec()));
      }
      if (writes != null) {
        writes.alter(wanted::recordCodecs);
        entry.definition = wanted;
      }
    } finally {
      lock.unlock();
    }
  }

  private void requireUsable(String name) {
    if (catalog.kvsqlite()) {
      throw failures.of(StorageException.Kind.NOT_SUPPORTED, "a KVSQLite file cannot hold tables");
    }
    if (name.isEmpty() || name.length() > LONGEST_NAME) {
      throw invalid("a table's name has 1 to " + LONGEST_NAME + " characters");
    }
    if (name.indexOf(0) >= 0 || !UTF_8.newEncoder().canEncode(name)) {
      throw invalid("a table's name cannot have a NUL character or a lone surrogate");
    }
    if (RESERVED.matcher(name).matches()) {
      throw invalid("the name \"" + name + "\" is reserved for kvlite's or SQLite's own use");
    }
  }

  private OpenTable create(String name, String keyCodec, String valueCodec, WritePath writes) {
    lock.lock();
    try {
      if (!byName.containsKey(name)) {
        if (byName.size() >= MAX) {
          throw invalid("the database has " + MAX + " tables, which is the limit");
        }
        NavigableMap<String, OpenTable> next = new TreeMap<>(byName);
        writes.alter(
            connection -> {
              int number = Math.addExact(NamedTable.lastNumber(connection), 1);
              NamedTable table = new NamedTable(number, name, keyCodec, valueCodec);
              table.namesake(connection).ifPresent(other -> refuseNamesake(name, other));
              table.create(connection, catalog);
              next.put(name, new OpenTable(table));
            });
        byName = next;
      }
      return requireNonNull(byName.get(name));
    } finally {
      lock.unlock();
    }
  }

  private void refuseNamesake(String name, String other) {
    throw invalid(
        "a table \"%s\" would clash with \"%s\" in the SQLite file, where case is ignored"
            .formatted(name, other));
  }

  /**
   * Drops a table, and returns whether there was one. Its rows in the memtables and the runs are
   * left to be discarded when they reach SQLite: no later table has their prefix.
   */
  boolean drop(String name, WritePath writes) {
    OpenTable entry = byName.get(name);
    if (entry == null) {
      return false;
    }
    Bounds keys = entry.prefix.add(Bounds.ALL);
    // Or a power loss could keep the drop, and lose an earlier write that moved the rows elsewhere.
    writes.write(new Edits(), true);
    lock.lock();
    try {
      if (entry.dropped) {
        return false;
      }
      NavigableMap<String, OpenTable> next = new TreeMap<>(byName);
      next.remove(name);
      entry.dropped = true;
      try {
        writes.alter(entry.definition::drop);
      } catch (RuntimeException | Error e) {
        entry.dropped = false;
        throw e;
      }
      byName = next;
    } finally {
      lock.unlock();
    }
    writes.abandon(keys);
    return true;
  }

  private StorageException invalid(String cause) {
    return failures.of(StorageException.Kind.INVALID_ARGUMENT, cause);
  }
}
