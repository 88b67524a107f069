package io.kvlite.internal.db.compaction;

import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.read.Layers;
import io.kvlite.internal.db.read.OpenViews;
import io.kvlite.internal.db.run.Manifest;
import io.kvlite.internal.db.run.PendingRun;
import io.kvlite.internal.db.run.Run;
import io.kvlite.internal.db.run.RunSet;
import io.kvlite.internal.db.sqlite.Catalog;
import io.kvlite.internal.db.sqlite.TableWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Changes the table and the set of runs together, in one synced commit, and then shows readers the
 * new set. A run's file is deleted only after a commit that does not list it has succeeded, since
 * one that failed may be there all the same after a crash.
 *
 * <p>It serves one thread at a time.
 */
final class ManifestWriter {
  private final TableWriter writer;
  private final Layers layers;
  private final OpenViews views;
  private final Failures failures;

  /** The runs that any commit may have listed, and whose files have not been deleted. */
  private final List<Run> offered = new ArrayList<>();

  /** The runs that have been deleted, and that a view is still reading. */
  private final List<Run> retired = new ArrayList<>();

  private long mergedLog;

  ManifestWriter(
      TableWriter writer, Layers layers, OpenViews views, long mergedLog, Failures failures) {
    this.writer = writer;
    this.layers = layers;
    this.views = views;
    this.mergedLog = mergedLog;
    this.failures = failures;
    offer(layers.runs.runs());
  }

  /** Takes over runs that the next commit is to list. They must have been synced. */
  void offer(List<PendingRun> runs) {
    runs.forEach(pending -> offered.add(pending.run()));
  }

  void commit(Supplier<RunSet> change) {
    commit(mergedLog, change);
  }

  /**
   * Commits. If this throws, readers see what they saw before.
   *
   * @param log the last log whose content is then in the runs or in the table
   * @param change may write to the table, and gives the set of runs that goes with that
   */
  void commit(long log, Supplier<RunSet> change) {
    long through = Math.max(log, mergedLog);
    RunSet[] next = {layers.runs};
    writer.commit(
        true,
        table -> {
          next[0] = change.get();
          table.run("write", Catalog.settingRuns(Manifest.encode(next[0]), through));
        });
    layers.runs = next[0];
    mergedLog = through;
    try {
      retireUnlisted();
      closeUnread();
    } catch (RuntimeException | Error e) {
      failures.warn("runs that are no longer needed are left for later", e);
    }
  }

  /** Clears away the runs of failed commits, so that retries cannot fill the disk with them. */
  void settle() {
    if (offered.size() > layers.runs.runs().size()) {
      commit(() -> layers.runs);
    }
  }

  private void retireUnlisted() {
    for (Run run : List.copyOf(offered)) {
      if (!layers.runs.holds(run)) {
        retired.add(run);
        run.delete();
        offered.remove(run);
      }
    }
  }

  /** Gives back the disk space and the memory of retired runs. */
  void closeUnread() {
    for (Run run : List.copyOf(retired)) {
      if (!views.needs(run)) {
        run.close();
        retired.remove(run);
      }
    }
  }
}
