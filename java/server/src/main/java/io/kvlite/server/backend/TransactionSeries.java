package io.kvlite.server.backend;

import io.kvlite.server.resp.FutureReply;
import io.kvlite.server.resp.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;

/** Takes transactions through a session of their own, as a connection would, but with no thread. */
final class TransactionSeries {
  private final BackendSession session;
  private final List<FutureReply> answers;
  private final List<Reply> replies = new ArrayList<>();

  private TransactionSeries(BackendSession session, List<List<CommandCall>> transactions) {
    this.session = session;
    answers = transactions.stream().map(session::executeAll).toList();
  }

  /** Takes over the session. */
  static CompletionStage<List<Reply>> run(
      BackendSession session, List<List<CommandCall>> transactions, Executor resumer) {
    return new TransactionSeries(session, transactions)
        .collect(resumer)
        .whenComplete((replies, failure) -> session.close());
  }

  private CompletionStage<List<Reply>> collect(Executor resumer) {
    while (replies.size() < answers.size()) {
      Reply reply = answers.get(replies.size()).poll();
      if (reply == null) {
        return session.proceed().thenComposeAsync(unused -> collect(resumer), resumer);
      }
      replies.add(reply);
    }
    return CompletableFuture.completedStage(replies);
  }
}
