package io.kvlite.cli.load;

import io.kvlite.cli.console.ProgressLine;
import io.kvlite.cli.format.Notation;
import io.kvlite.cli.format.TextSchema;
import io.kvlite.cli.load.Destination.PendingPut;
import io.kvlite.db.Expiry;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses entries by their tables' codecs, and passes them to the writer in batches. */
final class DatabaseSink implements EntrySink {
  private static final int BATCH_ENTRIES = 10_000;
  private static final int BATCH_BYTES = 4 << 20;

  private final Destination<?, ?> own;
  private final Notation notation;
  private final Expiry expiry;
  private final @Nullable BulkWriter writer;
  private final @Nullable RejectsFile rejects;
  private final Map<String, Destination<?, ?>> named = new HashMap<>();
  private final LoadNotes notes = new LoadNotes();

  private Destination<?, ?> current;
  private List<Destination<?, ?>> newTables = new ArrayList<>();
  private List<PendingPut<?, ?>> batch = new ArrayList<>();
  private long batchBytes;
  private long entries;

  /**
   * Entries go to {@code own}, and get {@code expiry}, unless the source says otherwise.
   *
   * @param writer null in a dry run
   */
  DatabaseSink(
      Destination<?, ?> own,
      Notation notation,
      Expiry expiry,
      @Nullable BulkWriter writer,
      @Nullable RejectsFile rejects) {
    this.own = own;
    this.notation = notation;
    this.expiry = expiry;
    this.writer = writer;
    this.rejects = rejects;
    current = own;
    newTables.add(own);
  }

  @Override
  public void selectTable(@Nullable String name, String keyCodec, String valueCodec) {
    Destination<?, ?> table = name == null ? own : named.get(name);
    if (table == null) {
      table = new Destination<>(name, TextSchema.named(keyCodec, valueCodec));
      named.put(name, table);
      newTables.add(table);
    }
    current = table;
  }

  @Override
  public void add(long line, String key, String value) {
    add(current.parse(line, key, value, notation, expiry), key.length() + value.length());
    if (key.isEmpty()) {
      note(line, "the key is empty");
    }
  }

  @Override
  public void add(long line, byte[] key, byte[] value, @Nullable Instant expiresAt) {
    PendingPut<?, ?> put =
        current.parse(line, key, value, expiresAt == null ? expiry : Expiry.at(expiresAt));
    if (expiresAt != null && !expiresAt.isAfter(Instant.now())) {
      note(line, "a key that has expired was passed over");
    } else {
      add(put, key.length + value.length);
    }
  }

  private void add(PendingPut<?, ?> put, int size) {
    batch.add(put);
    batchBytes += size;
    entries++;
    if (batch.size() == BATCH_ENTRIES || batchBytes >= BATCH_BYTES) {
      flush();
    }
  }

  @Override
  public void reject(BadLine why, String row) throws IOException {
    if (rejects == null) {
      throw why;
    }
    rejects.add(why, row);
  }

  @Override
  public void note(long line, String remark) {
    notes.add(line, remark);
  }

  private void flush() {
    if (writer != null) {
      writer.write(newTables, batch);
      if (batchBytes > 2 * BATCH_BYTES) {
        writer.await(); // The heap may have no room for a second large value.
      }
    }
    newTables = new ArrayList<>();
    batch = new ArrayList<>();
    batchBytes = 0;
  }

  /** Commits all the entries. Even if there are none, the tables then exist. */
  void finish() throws IOException {
    if (rejects != null) {
      rejects.flush();
      if (entries == 0 && rejects.rows() > 0) {
        throw new IOException("every row was rejected; the first, on " + rejects.firstFault());
      }
    }
    flush();
    if (writer != null) {
      writer.commit();
      notes.addAll(writer.notes);
    }
  }

  /** What to tell the user of a load that has finished. */
  List<String> report() {
    List<String> report = new ArrayList<>(notes.lines());
    String total =
        (writer == null ? "would load " : "loaded ") + ProgressLine.count(entries, "row");
    if (!named.isEmpty()) {
      total += ", with " + ProgressLine.count(named.size(), "table");
    }
    if (rejects != null) {
      total += ", and rejected " + ProgressLine.count(rejects.rows(), "row");
    }
    report.add(total);
    return report;
  }
}
