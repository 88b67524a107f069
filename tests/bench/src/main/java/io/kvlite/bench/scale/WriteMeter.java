package io.kvlite.bench.scale;

import io.kvlite.bench.Figure;
import io.kvlite.bench.Fork;
import io.kvlite.bench.db.Data;
import io.kvlite.bench.db.Store;
import java.io.IOException;

/** The clock and the disk traffic of a workload that writes, up to the end of its drain. */
final class WriteMeter {
  private final String name;
  private final long written;
  private final long start;

  WriteMeter(String name) throws IOException {
    this.name = name;
    written = Proc.bytesWritten();
    start = System.nanoTime();
  }

  /** Drains the store, and reports and returns the operations a second. */
  double drain(Store store, long operations) throws Exception {
    long drainStart = System.nanoTime();
    store.drain();
    long end = System.nanoTime();
    Figure rate = Figure.rate(name, operations, end - start);
    Fork.report(rate);
    Fork.report(Figure.time(name + " drain", end - drainStart));
    return rate.value();
  }

  /** Reports the bytes written to the disk for each byte of the rows that were put. */
  void reportAmplification(Data put) throws IOException {
    double perByte = (double) (Proc.bytesWritten() - written) / put.bytes();
    Fork.report(new Figure(name + " bytes written per byte", perByte, "B/B"));
  }
}
