package io.kvlite.internal.net;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The tasks that wait for a turn, linked through themselves. It never allocates, whereas an {@link
 * java.util.ArrayDeque} that fails to grow loses all that it held.
 */
final class TaskQueue<W> {
  private @Nullable Task<W> first;
  private @Nullable Task<W> last;
  private int size;

  int size() {
    return size;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Takes a task that is not in the queue. */
  void add(Task<W> task) {
    if (last == null) {
      first = task;
    } else {
      last.next = task;
    }
    last = task;
    size++;
  }

  Task<W> remove() {
    Task<W> task = Objects.requireNonNull(first);
    first = task.next;
    task.next = null;
    if (first == null) {
      last = null;
    }
    size--;
    return task;
  }
}
