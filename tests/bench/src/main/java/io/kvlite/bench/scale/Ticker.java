package io.kvlite.bench.scale;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * Repeats a task in the background. A failure is kept for {@link #stop}, so it spoils no figure.
 */
final class Ticker {
  /** What is repeated. */
  interface Task {
    void run() throws IOException;
  }

  private final CountDownLatch stopped = new CountDownLatch(1);
  private final FutureTask<Boolean> loop;

  Ticker(int periodMillis, Task task) {
    loop =
        new FutureTask<>(
            () -> {
              while (!stopped.await(periodMillis, MILLISECONDS)) {
                task.run();
              }
              return true;
            });
    var thread = new Thread(loop, "ticker");
    thread.setDaemon(true);
    thread.start();
  }

  /** Waits for the last run of the task to end, and throws if one failed. */
  void stop() throws InterruptedException, ExecutionException {
    stopped.countDown();
    loop.get();
  }
}
