package io.kvlite.cli.monitor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.net.CloseReason;
import io.kvlite.net.Connection;
import io.kvlite.net.TCPServer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Answers one GET or HEAD on each connection. The JDK's HTTP server would give each slow client a
 * thread, and a few of those would fail the probes of a healthy node.
 */
final class HttpHandler extends TCPServer<HttpHandler.Exchange> {
  static final int LARGEST_REQUEST = 8 << 10;

  /** Past this, the oldest is dropped, so that idle clients cannot keep a probe out. */
  static final int MOST_UNFINISHED = 32;

  /** For a whole request, and again for its answer. */
  static final Duration PATIENCE = Duration.ofSeconds(5);

  private static final Pattern END_OF_HEAD = Pattern.compile("\n\r?\n");
  private static final Pattern REQUEST_LINE =
      Pattern.compile("([A-Z]++) (?:http://[^/ ]*+)?(/[^ ?\n]*+)[^ \n]*+ HTTP/1\\.[01]\r?\n");

  static final class Exchange {
    private final long deadline = System.nanoTime() + PATIENCE.toNanos();
    private boolean withBody = true;
    private @Nullable CompletableFuture<HttpReply> reply;
  }

  private final Function<String, CompletableFuture<HttpReply>> pages;

  /** Those whose request has yet to arrive, oldest first. */
  @GuardedBy("unfinished")
  private final Deque<Connection<Exchange>> unfinished = new ArrayDeque<>();

  /** Takes what answers for a path. That must not block, and its future must complete. */
  HttpHandler(Function<String, CompletableFuture<HttpReply>> pages) {
    this.pages = pages;
  }

  @Override
  protected Exchange newConnectionData() {
    return new Exchange();
  }

  @Override
  protected void handShake(Connection<Exchange> connection) {
    Connection<Exchange> oldest;
    synchronized (unfinished) {
      unfinished.add(connection);
      oldest = unfinished.size() > MOST_UNFINISHED ? unfinished.remove() : null;
    }
    if (oldest != null) {
      oldest.abort();
    }
  }

  @Override
  protected void shutDown(Connection<Exchange> connection, CloseReason reason) {
    finished(connection);
  }

  private void finished(Connection<Exchange> connection) {
    synchronized (unfinished) {
      unfinished.remove(connection);
    }
  }

  @Override
  protected void readSocket(Connection<Exchange> connection) {
    Exchange exchange = connection.data();
    if (exchange.reply == null) {
      exchange.reply = answer(exchange, ISO_8859_1.decode(connection.input().slice()));
    }
    if (exchange.reply == null) {
      return;
    }
    finished(connection);
    if (exchange.reply.isDone()) {
      exchange.reply.join().send(connection, exchange.withBody);
    } else {
      connection.resumeAfter(exchange.reply);
    }
  }

  /** Null while the request may yet be completed. */
  private @Nullable CompletableFuture<HttpReply> answer(Exchange exchange, CharSequence request) {
    if (!END_OF_HEAD.matcher(request).find()) {
      if (request.length() >= LARGEST_REQUEST) {
        return refusal("431 Request Header Fields Too Large", "a request can have 8 KiB");
      }
      return System.nanoTime() - exchange.deadline < 0
          ? null
          : refusal("408 Request Timeout", "a request must arrive within 5 seconds");
    }
    Matcher line = REQUEST_LINE.matcher(request);
    if (!line.lookingAt()) {
      return refusal("400 Bad Request", "this port speaks HTTP/1.1");
    }
    exchange.withBody = !line.group(1).equals("HEAD");
    return switch (line.group(1)) {
      case "GET", "HEAD" -> pages.apply(line.group(2));
      default -> refusal("405 Method Not Allowed", "use GET or HEAD");
    };
  }

  private static CompletableFuture<HttpReply> refusal(String status, String why) {
    return completedFuture(HttpReply.text(status, why));
  }
}
