package io.kvlite.internal.db.write;

import io.kvlite.internal.db.compaction.StagedRuns;
import io.kvlite.internal.db.file.DatabaseDirectory;
import io.kvlite.internal.db.log.LogReader;
import io.kvlite.internal.db.run.RunFiles;
import io.kvlite.internal.db.run.RunSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What a process that died had only in its logs. They are read once, into a memtable that can serve
 * reads at once. If they come from a process that had more memory, they are sorted into runs
 * instead. Nothing that a reader or a later open would see is changed, so damage leaves the files
 * as they were.
 */
public final class Recovery implements AutoCloseable {
  private static final long LEAST_MEMORY = 1 << 20;

  final StagedRuns edits;

  /** Past even the logs that are dropped, so that none can ever pass for a later one. */
  final long lastLog;

  /**
   * The files that can go after the next commit, and no sooner: the process may have died before it
   * synced the commit that made them needless.
   */
  final List<Path> leftovers;

  public Recovery(
      DatabaseDirectory directory,
      RunFiles files,
      RunSet runs,
      long mergedLog,
      MemoryBudget memory) {
    List<Long> logs = directory.logs();
    lastLog = logs.stream().reduce(mergedLog, Math::max);
    leftovers = new ArrayList<>(files.outside(runs));
    logs.forEach(number -> leftovers.add(directory.log(number)));
    // Two memtables that were full must fit, though they were counted a little differently.
    edits = new StagedRuns(files, Math.max(LEAST_MEMORY, memory.limit() + memory.limit() / 8));
    try {
      if (!logs.isEmpty()) {
        LogReader.replay(directory, mergedLog, edits::add);
      }
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  @Override
  public void close() {
    edits.close();
  }
}
