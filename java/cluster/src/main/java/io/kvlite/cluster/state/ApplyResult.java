package io.kvlite.cluster.state;

import io.kvlite.server.resp.FutureReply;
import java.util.List;

/** What came of an entry of the log. */
public sealed interface ApplyResult {
  /**
   * It has each submission's replies. Steps past the last reply of a submission were not applied.
   * Each reply is ready, but to poll one may take long, so that is for its client's thread.
   */
  record Applied(List<List<FutureReply>> replies) implements ApplyResult {}

  /** An earlier copy of the proposal was applied. */
  record Repeated() implements ApplyResult {}

  /**
   * Another proposal of its node took its sequence. If it is the node's latest, it never applied.
   */
  record Superseded() implements ApplyResult {}
}
