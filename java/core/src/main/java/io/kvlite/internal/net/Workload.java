package io.kvlite.internal.net;

import java.util.function.Consumer;

/**
 * What a listener serves: a task for each connection, and what each worker thread brings to them.
 *
 * @param <W> a worker thread's own state
 */
public interface Workload<W> {
  /** Called once, by whoever starts the listener. It runs no code of the user's. */
  W firstWorker();

  /** Called on each later worker thread. It may block or throw. */
  W addWorker();

  /** {@code wake} earns the task a turn, from any thread. */
  Task<W> newTask(long id, NativeSocket.Accepted client, Consumer<Task<W>> wake);
}
