package io.kvlite.server.endpoint;

import io.kvlite.net.CloseReason;
import io.kvlite.net.Connection;
import io.kvlite.net.TCPServer;
import io.kvlite.net.TLSSession;
import io.kvlite.server.command.Client;
import io.kvlite.server.command.Service;
import io.kvlite.server.resp.Limits;
import io.kvlite.server.resp.MalformedRequest;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.ReplyWriter;
import io.kvlite.server.resp.Request;
import io.kvlite.server.resp.RequestParser;

/** Carries requests from a connection to its {@link Client}, and the replies back. */
final class Protocol extends TCPServer<Protocol.State> {
  record State(Client client, RequestParser parser, ReplyWriter writer, Allowance.Share share) {}

  /** What a connection may hold whatever the others do, so that ordinary requests are served. */
  private static final int ASSURED = 64 << 10;

  private static final int ASSURED_BEFORE_AUTH = 1 << 10;

  private final Service service;
  private final boolean needsCertificate;
  private final Allowance allowance;

  Protocol(Service service, boolean needsCertificate) {
    this.service = service;
    this.needsCertificate = needsCertificate;
    long twoRequests = 2L * service.backend().limits().request();
    allowance = new Allowance(Math.max(twoRequests, Runtime.getRuntime().maxMemory() / 4));
  }

  @Override
  protected State newConnectionData() {
    Limits limits = service.backend().limits();
    return new State(
        new Client(service),
        new RequestParser(limits.request()),
        new ReplyWriter(),
        allowance.new Share());
  }

  @Override
  protected void handShake(Connection<State> connection) {
    limitInput(connection);
    if (needsCertificate && connection.tls().flatMap(TLSSession::peerCertificate).isEmpty()) {
      send(connection, Reply.error("NOAUTH A client certificate is required."));
      connection.close();
    }
  }

  @Override
  protected void readSocket(Connection<State> connection) {
    Client client = connection.data().client;
    serve(connection);
    if (!account(connection)) {
      client.end(
          Reply.error(
              "OOM clients' unfinished requests are over the limit of "
                  + allowance.limit
                  + " bytes"));
    }
    if (client.isOwedReplies()) {
      connection.resumeAfter(client.proceed());
    } else if (client.isEnding()) {
      connection.close();
    }
    limitInput(connection);
  }

  /** Reads on past a reply that has to wait, so that a pipeline's commands wait together. */
  private static void serve(Connection<State> connection) {
    Client client = connection.data().client;
    while (!connection.isBackedUp()) {
      Reply reply = client.nextReply();
      if (reply != null) {
        send(connection, reply);
      } else if (!client.takesRequests() || !takeRequest(connection)) {
        return;
      }
    }
  }

  /** Returns false if more input is needed first. */
  private static boolean takeRequest(Connection<State> connection) {
    Client client = connection.data().client;
    try {
      Request request = connection.data().parser.next(connection.input(), client.isAuthenticated());
      if (request == null) {
        return false;
      }
      if (isHttp(request)) {
        client.end();
      } else {
        client.handle(request);
      }
    } catch (MalformedRequest e) {
      client.end(e.reply());
    }
    return true;
  }

  /** A web page can make a browser post to loopback, and the body would be run as commands. */
  private static boolean isHttp(Request request) {
    return request.name().equals("post") || request.name().equals("host:");
  }

  /** Records what a connection holds, and returns whether it may. */
  private boolean account(Connection<State> connection) {
    State state = connection.data();
    long held = state.parser.unfinishedWeight() + state.client.weight();
    int assured = state.client.isAuthenticated() ? ASSURED : ASSURED_BEFORE_AUTH;
    return state.share.hold(held) || held <= assured;
  }

  private void limitInput(Connection<State> connection) {
    connection.setMaxInput(
        connection.data().client.isAuthenticated()
            ? service.backend().limits().request()
            : Limits.BYTES_BEFORE_AUTH + Limits.OVERHEAD);
  }

  private static void send(Connection<State> connection, Reply reply) {
    State state = connection.data();
    state.writer.write(reply, state.client.speaksResp3(), connection::send);
  }

  @Override
  protected void shutDown(Connection<State> connection, CloseReason reason) {
    connection.data().share.hold(0);
    connection.data().client.close();
  }
}
