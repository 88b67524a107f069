package io.kvlite.bench.scale;

import io.kvlite.bench.Directories;
import io.kvlite.bench.Figure;
import io.kvlite.bench.Fork;
import io.kvlite.bench.db.Contender;
import io.kvlite.bench.db.Driver;
import io.kvlite.bench.db.Footprint;
import io.kvlite.bench.db.Store;
import io.kvlite.bench.db.Trial;
import io.kvlite.bench.db.Writer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes all rows into an empty database, in random order. */
record Load(Trial trial) {
  private static final int HEAP_SAMPLES_PER_FIFTH = 5;

  /** Holds the rate of {@link #byPuts}. It is written last, so it also marks a finished load. */
  static Path rateFile(Trial trial) {
    return trial.home().resolve("put-rate");
  }

  static double rate(Trial trial) throws IOException {
    return Double.parseDouble(Files.readString(rateFile(trial)));
  }

  /** Makes the database that the other phases start from. */
  void byPuts() throws Exception {
    Files.deleteIfExists(rateFile(trial));
    Directories.delete(trial.loaded());
    var heap = new LiveHeap();
    var memory = new Footprint();
    Store store = trial.open(trial.loaded(), false);
    var disk = new DiskWatch(trial.loaded());
    Driver.Step puts = new Writer(trial.data(), store.session()).puts(0, 1, (byte) 0);

    var meter = new WriteMeter("put");
    double[] rates = new double[5];
    for (int i = 0; i < rates.length; i++) {
      Figure fifth = fifth(i, puts, heap);
      Fork.report(fifth);
      rates[i] = fifth.value();
    }
    double rate = meter.drain(store, trial.data().rows());
    meter.reportAmplification(trial.data());

    Fork.report(new Figure("put last fifth over second", 100 * rates[4] / rates[1], "%"));
    memory.finish("put").forEach(Fork::report);
    if (buffersInHeap()) {
      Fork.report(Figure.size("put live heap", heap.peak()));
    }
    Fork.report(Figure.size("configured memory", trial.memory()));
    disk.finish("put").forEach(Fork::report);
    verify(trial.loaded());
    Files.writeString(rateFile(trial), String.valueOf(rate));
  }

  void byBatches() throws Exception {
    Store store = trial.open(trial.working(), false);
    Driver.Step batches = new Writer(trial.data(), store.session()).batches(false);
    var meter = new WriteMeter("random-batch");
    Driver.time(batches, trial.data().rows());
    meter.drain(store, trial.data().rows());
    meter.reportAmplification(trial.data());
    verify(trial.working());
  }

  /** The clock runs during the heap's samples, since the kernel goes on writing meanwhile. */
  private Figure fifth(int index, Driver.Step puts, LiveHeap heap) throws Exception {
    int first = index * HEAP_SAMPLES_PER_FIFTH;
    int end = first + HEAP_SAMPLES_PER_FIFTH;
    long start = System.nanoTime();
    for (int part = first; part < end; part++) {
      Driver.time(puts, rowsBefore(part + 1) - rowsBefore(part));
      if (buffersInHeap()) {
        heap.sample();
      }
    }
    long nanos = System.nanoTime() - start;
    return Figure.rate("put fifth " + (index + 1), rowsBefore(end) - rowsBefore(first), nanos);
  }

  private long rowsBefore(int part) {
    return (long) trial.data().rows() * part / (5 * HEAP_SAMPLES_PER_FIFTH);
  }

  private boolean buffersInHeap() {
    return trial.contender() != Contender.ROCKSDB;
  }

  private void verify(Path directory) throws Exception {
    Store store = trial.open(directory, false);
    new Writer(trial.data(), store.session()).verify(trial.data().rows(), false, (byte) 0);
    store.drain();
  }
}
