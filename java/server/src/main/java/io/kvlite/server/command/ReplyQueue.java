package io.kvlite.server.command;

import io.kvlite.server.resp.FutureReply;
import io.kvlite.server.resp.Reply;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** The answers that one client is owed, oldest first. */
final class ReplyQueue {
  // Enough that a pipeline shares its waits for the disk or the cluster.
  private static final int MOST_ANSWERS = 1024;
  private static final int MOST_WEIGHT = 1 << 20;

  private final ArrayDeque<FutureReply> answers = new ArrayDeque<>(1);
  private long weight;
  private boolean fenced;

  void add(FutureReply answer) {
    answers.add(answer);
    weight += answer.weight();
  }

  /** Leaves no room until the next answer to be added has been given. */
  void fence() {
    fenced = true;
  }

  void clear() {
    answers.clear();
    weight = 0;
  }

  boolean hasRoom() {
    return !fenced && answers.size() < MOST_ANSWERS && weight < MOST_WEIGHT;
  }

  boolean isEmpty() {
    return answers.isEmpty();
  }

  long weight() {
    return weight;
  }

  /** Removes the oldest answer if its reply is known, and returns that. */
  @Nullable Reply poll() {
    FutureReply oldest = answers.peek();
    Reply reply = oldest == null ? null : oldest.poll();
    if (reply != null) {
      weight -= answers.remove().weight();
      fenced &= !answers.isEmpty();
    }
    return reply;
  }
}
