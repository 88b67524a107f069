package io.kvlite.internal.net;

/** A listener's counts and its load at one moment. */
public record ListenerSample(
    long connections,
    long refused,
    long requests,
    long throttles,
    long received,
    long sent,
    int open,
    int queued,
    int servers) {
  @Override
  public String toString() {
    return "connections=%s refused=%s requests=%s throttles=%s received=%s sent=%s"
            .formatted(connections, refused, requests, throttles, received, sent)
        + " open=%s queued=%s servers=%s".formatted(open, queued, servers);
  }
}
