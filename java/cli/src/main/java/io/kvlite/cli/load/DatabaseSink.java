package io.kvlite.cli.load;

import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.console.ProgressLine;
import io.kvlite.cli.format.Notation;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.db.BulkLoad;
import io.kvlite.db.DB;
import io.kvlite.db.Expiry;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Parses entries and passes them to a bulk load in batches, which it commits every few seconds. The
 * database is opened for the first batch.
 */
final class DatabaseSink<K, V> implements EntrySink, AutoCloseable {
  private static final int BATCH_ENTRIES = 10_000;
  private static final int BATCH_BYTES = 4 << 20;
  private static final long COMMIT_INTERVAL = TimeUnit.SECONDS.toNanos(2);

  private record PendingPut<K, V>(long line, K key, V value, Expiry expiry) {}

  private record Note(long firstLine, long lastLine, long lines) {
    Note and(Note next) {
      return new Note(firstLine, next.lastLine, next.lastLine == lastLine ? lines : lines + 1);
    }
  }

  private final TextSchema<K, V> schema;
  private final Notation notation;
  private final Expiry expiry;
  private final ProgressLine progress;
  private final List<PendingPut<K, V>> batch = new ArrayList<>();
  private final Map<String, Note> notes = new HashMap<>();

  /** Null in a dry run. */
  private final @Nullable Supplier<DB<K, V>> opener;

  private @Nullable DB<K, V> db;
  private @Nullable BulkLoad<K, V> load;
  private long lastCommit;
  private long batchBytes;
  private long entries;
  private long loadedThrough;
  private long writtenThrough;

  /** Gives {@code expiry} to the entries that have none of their own. */
  DatabaseSink(
      TextSchema<K, V> schema,
      Notation notation,
      Expiry expiry,
      ProgressLine progress,
      @Nullable Supplier<DB<K, V>> opener) {
    this.schema = schema;
    this.notation = notation;
    this.expiry = expiry;
    this.progress = progress;
    this.opener = opener;
  }

  @Override
  public void add(long line, String key, String value) {
    if (key.isEmpty()) {
      note(line, "the key is empty");
    }
    add(
        line,
        parse(line, KEY, () -> key, () -> schema.keys().bytes(key, notation)),
        parse(line, VALUE, () -> value, () -> schema.values().bytes(value, notation)),
        null);
  }

  @Override
  public void add(long line, byte[] key, byte[] value, @Nullable Instant expiresAt) {
    K parsedKey = parse(line, KEY, () -> start(key), () -> schema.keys().key(key));
    V parsedValue = parse(line, VALUE, () -> start(value), () -> schema.values().value(value));
    if (expiresAt != null && !expiresAt.isAfter(Instant.now())) {
      note(line, "a key that has expired was passed over");
      return;
    }
    Expiry own = expiresAt == null ? expiry : Expiry.at(expiresAt);
    batch.add(new PendingPut<>(line, parsedKey, parsedValue, own));
    batchBytes += key.length + value.length;
    progress.set(++entries);
    if (batch.size() == BATCH_ENTRIES || batchBytes >= BATCH_BYTES) {
      flush();
    }
  }

  private static <T> T parse(long line, String what, Supplier<String> text, Supplier<T> parser) {
    try {
      return parser.get();
    } catch (IllegalArgumentException e) {
      throw new BadLine(
          line, "the " + what + " " + Escapes.quote(text.get()) + " " + e.getMessage());
    }
  }

  private static String start(byte[] bytes) {
    return Escapes.forTerminal(Arrays.copyOf(bytes, Math.min(bytes.length, 256)));
  }

  @Override
  public void note(long line, String remark) {
    notes.merge(remark, new Note(line, line, 1), Note::and);
  }

  /** Loads the batch. Even if that is empty, the database then exists. */
  void flush() {
    if (opener != null) {
      if (load == null) {
        db = opener.get();
        load = db.bulkLoad();
        lastCommit = System.nanoTime();
      }
      for (PendingPut<K, V> entry : batch) {
        if (load.contains(entry.key)) {
          note(entry.line, "the key already had a value, which was replaced");
        }
        load.put(entry.key, entry.value, entry.expiry);
        loadedThrough = entry.line;
      }
      if (System.nanoTime() - lastCommit > COMMIT_INTERVAL) {
        commit();
      }
    }
    batch.clear();
    batchBytes = 0;
  }

  /** Makes the batches so far visible and durable. */
  void commit() {
    if (load != null) {
      load.commit();
      writtenThrough = loadedThrough;
      lastCommit = System.nanoTime();
    }
  }

  long entries() {
    return entries;
  }

  /** What a load that stops now leaves behind. */
  String written() {
    return writtenThrough == 0
        ? "nothing was loaded"
        : "the rows through line " + writtenThrough + " were loaded";
  }

  List<String> notes() {
    return notes.entrySet().stream()
        .sorted(Comparator.comparingLong(note -> note.getValue().firstLine))
        .map(note -> where(note.getValue()) + ": " + note.getKey())
        .toList();
  }

  private static String where(Note note) {
    String others = note.lines == 1 ? "" : " and " + ProgressLine.count(note.lines - 1, "other");
    return "line " + note.firstLine + others;
  }

  @Override
  public void close() {
    DB<K, V> opened = db;
    try (opened) {
      if (load != null) {
        load.close();
      }
    }
  }
}
