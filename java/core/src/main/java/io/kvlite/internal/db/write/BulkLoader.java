package io.kvlite.internal.db.write;

import io.kvlite.internal.db.compaction.StagedRuns;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.Row;
import io.kvlite.internal.db.run.RunFiles;
import org.jspecify.annotations.Nullable;

/** Edits of any number that skip the log, and become visible together. It serves one thread. */
public final class BulkLoader implements AutoCloseable {
  private final WritePath writes;
  private final WriteContext context;
  private final RunFiles files;
  private final Runnable release;
  private StagedRuns staged;
  private long count;
  private boolean closed;

  BulkLoader(WritePath writes, WriteContext context, RunFiles files, Runnable release) {
    this.writes = writes;
    this.context = context;
    this.files = files;
    this.release = release;
    staged = writes.newStage(files);
  }

  /** Adds puts. A failure closes the load, since it may have lost earlier ones. */
  public void add(Edits puts) {
    requireOpen();
    try {
      staged.add(puts);
      count += puts.count();
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  /** The live row that a key would have after a commit now. */
  public @Nullable Row get(byte[] key, byte @Nullable [] into) {
    requireOpen();
    Row row = staged.get(key, into);
    return row == null ? context.reads().get(key, into) : row.ifLiveAt(context.clock().millis());
  }

  /** Applies what has been added, durably, and is then empty. A failure closes the load. */
  public void commit() {
    requireOpen();
    try {
      StagedRuns next = writes.newStage(files);
      StagedRuns full = staged;
      writes.ingest(full, count);
      staged = next;
      count = 0;
      writes.tidyAway(full);
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  private void requireOpen() {
    context.reads().views.requireOpen();
    if (closed) {
      throw new IllegalStateException("the bulk load is closed");
    }
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      try {
        staged.close();
      } finally {
        release.run();
      }
    }
  }
}
