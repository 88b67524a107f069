package io.kvlite.bench.scale;

import io.kvlite.bench.Figure;
import io.kvlite.bench.db.Footprint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Watches the space that a database takes. */
final class DiskWatch {
  private static final int PERIOD_MILLIS = 250;

  private final Path directory;
  private final AtomicLong peak = new AtomicLong();
  private final Ticker ticker;

  DiskWatch(Path directory) {
    this.directory = directory;
    ticker = new Ticker(PERIOD_MILLIS, this::sample);
  }

  /** Stops watching a database that is closed by now, and compares its peak with its size. */
  List<Figure> finish(String workload) throws Exception {
    ticker.stop();
    long closed = Footprint.diskBytes(directory);
    long most = Math.max(closed, peak.get());
    return List.of(
        Figure.size(workload + " disk when closed", closed),
        Figure.size(workload + " disk at its peak", most),
        new Figure(workload + " peak disk over closed", (double) most / closed, "B/B"));
  }

  /** A deleted file keeps its space for as long as it is mapped. */
  private void sample() throws IOException {
    long deleted =
        Proc.mappings(directory).stream()
            .filter(Proc.Mapping::deleted)
            .mapToLong(Proc.Mapping::length)
            .sum();
    peak.accumulateAndGet(deleted + Footprint.diskBytes(directory), Math::max);
  }
}
