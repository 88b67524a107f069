package io.kvlite.internal.db.compaction;

import static java.util.Objects.requireNonNull;

import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.RowIterator;
import io.kvlite.internal.db.run.PendingRun;
import io.kvlite.internal.db.run.RunFiles;
import io.kvlite.internal.db.run.RunSet;
import io.kvlite.internal.db.run.RunWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Merges neighbouring runs into one, a step at a time. It serves one thread at a time. */
final class RunMerge implements AutoCloseable {
  final List<PendingRun> inputs;

  private final RowIterator rows;
  private final RunWriter output;

  RunMerge(RunFiles files, List<PendingRun> inputs) {
    this.inputs = List.copyOf(inputs);
    rows = requireNonNull(RunSet.of(inputs).rows(Bounds.ALL, false, false));
    long keys = inputs.stream().mapToLong(in -> (long) (in.run().keys() * in.fractionLeft())).sum();
    output = new RunWriter(files, keys);
  }

  /** Whether no input has been folded away meanwhile, which would have closed its file. */
  boolean isWithin(RunSet set) {
    return inputs.stream().allMatch(input -> set.holds(input.run()));
  }

  /** Copies about so many bytes, and returns the new run once it is whole. */
  @Nullable PendingRun step(long bytes) {
    for (long copied = 0; copied < bytes; copied += rows.size()) {
      if (!rows.next()) {
        return output.finish();
      }
      output.add(rows.array, rows.at);
    }
    return null;
  }

  /** Drops an unfinished run. */
  @Override
  public void close() {
    output.close();
  }
}
