package io.kvlite.cluster.state;

import io.kvlite.server.resp.Reply;
import java.util.List;

/** What came of an entry of the log. */
public sealed interface ApplyResult {
  /**
   * It has each submission's replies. Steps past the last reply of a submission were not applied.
   */
  record Applied(List<List<Reply>> replies) implements ApplyResult {}

  /** An earlier copy of the proposal was applied. */
  record Repeated() implements ApplyResult {}

  /**
   * Another proposal of its node took its sequence. If it is the node's latest, it never applied.
   */
  record Superseded() implements ApplyResult {}
}
