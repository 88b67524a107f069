package io.kvlite.cli.rdb;

import static io.kvlite.cli.console.ProgressLine.count;

import io.kvlite.cli.console.ProgressLine;
import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.backend.RedisStore;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides what becomes of each key of a snapshot, and keeps the account for the user. */
final class ImportSink implements RdbSink {
  private static final int MOST_NAMES = 20;
  private static final int MOST_KINDS = 100;

  /** The things of one kind that were left out, with the names of the first few. */
  private static final class Losses {
    final List<String> names = new ArrayList<>();
    long count;

    @Override
    public String toString() {
      long unnamed = count - names.size();
      return String.join(", ", names) + (unnamed == 0 ? "" : " and " + count(unnamed, "other"));
    }
  }

  /** Null in a pass that only checks. */
  private final @Nullable RedisStore store;

  private final ProgressLine progress;
  private final Map<String, Losses> losses = new LinkedHashMap<>();

  /** Null between keys, and for a key that is not wanted. */
  private @Nullable RdbKey current;

  private @Nullable KeyImport writer;
  private boolean hasElements;
  private long loaded;
  private long replaced;
  private long expired;

  ImportSink(@Nullable RedisStore store, ProgressLine progress) {
    this.store = store;
    this.progress = progress;
  }

  @Override
  public void begin(RdbKey key, RdbKey.ValueType type) {
    hasElements = false;
    if (RdbKey.hasPassed(key.expiry())) {
      expired++;
    } else if (key.database() >= Keyspace.DATABASES) {
      leaveOut("keys of the databases from " + Keyspace.DATABASES + " on", "" + key);
    } else {
      current = key;
      writer = store == null ? null : new KeyImport(store, key, type);
    }
  }

  @Override
  public void add(byte[]... words) {
    hasElements = true;
    if (writer != null) {
      writer.add(words);
    }
  }

  @Override
  public void end() {
    if (current != null) {
      finish(current);
    }
    progress.set(loaded);
    current = null;
    writer = null;
  }

  private void finish(RdbKey key) {
    if (!hasElements) { // A hash whose fields have all expired.
      expired++;
    } else if (writer == null) {
      loaded++;
    } else {
      replaced += writer.finish() ? 1 : 0;
      writer
          .refusal()
          .ifPresentOrElse(
              why -> leaveOut("keys that got \"" + why + '"', "" + key), () -> loaded++);
    }
  }

  @Override
  public void leaveOut(String kind, String name) {
    boolean isListed = losses.size() < MOST_KINDS || losses.containsKey(kind);
    Losses lost = losses.computeIfAbsent(isListed ? kind : "other things", unused -> new Losses());
    if (++lost.count <= MOST_NAMES) {
      lost.names.add(name);
    }
  }

  long loaded() {
    return loaded;
  }

  boolean isWhole() {
    return losses.isEmpty();
  }

  /** What to tell the user, line by line. */
  List<String> report() {
    List<String> lines = new ArrayList<>();
    losses.forEach((kind, lost) -> lines.add("left out " + kind + ": " + lost));
    if (expired > 0) {
      lines.add("passed over " + count(expired, "key") + " that had expired");
    }
    if (replaced > 0) {
      lines.add("replaced " + count(replaced, "key") + " that already had a value");
    }
    lines.add(
        (store == null ? "would load " : "loaded ")
            + count(loaded, "key")
            + (isWhole() ? "" : ", which is not all of the snapshot"));
    return lines;
  }
}
