package io.kvlite.examples;

import io.kvlite.db.Range;
import io.kvlite.db.Table;
import io.kvlite.db.WriteOptions;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** A durable queue for any number of threads at either end. A table has only one at a time. */
public final class JobQueue<T> {
  private final Table<Long, T> jobs;
  private final AtomicLong last;

  public JobQueue(Table<Long, T> jobs) {
    this.jobs = jobs;
    last = new AtomicLong(jobs.last().map(Map.Entry::getKey).orElse(0L));
  }

  public void add(T job) {
    jobs.put(WriteOptions.SYNC, last.incrementAndGet(), job);
  }

  public Optional<T> take(Duration wait) throws InterruptedException {
    return jobs.pollFirst(WriteOptions.SYNC, Range.all(), wait).map(Map.Entry::getValue);
  }
}
