package io.kvlite.cluster.state;

import io.kvlite.server.resp.Reply;
import java.util.List;

/** What came of an entry of the log. */
public sealed interface Verdict {
  /** It has each run's replies. Steps past the last reply of a run were not applied. */
  record Applied(List<List<Reply>> replies) implements Verdict {}

  /** An earlier copy of the proposal was applied. */
  record Repeated() implements Verdict {}

  /**
   * Another proposal of its node took its sequence. If it is the node's latest, it never applied.
   */
  record Superseded() implements Verdict {}
}
