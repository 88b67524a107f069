package io.kvlite.server.endpoint;

import io.kvlite.net.CloseReason;
import io.kvlite.net.Connection;
import io.kvlite.net.TCPServer;
import io.kvlite.net.TLSSession;
import io.kvlite.server.command.Client;
import io.kvlite.server.command.ServerContext;
import io.kvlite.server.resp.ClientLimits;
import io.kvlite.server.resp.MalformedRequest;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.ReplyWriter;
import io.kvlite.server.resp.Request;
import io.kvlite.server.resp.RequestParser;

/** Carries requests from a connection to its {@link Client}, and the replies back. */
final class RespHandler extends TCPServer<RespHandler.ClientState> {
  record ClientState(
      Client client, RequestParser parser, ReplyWriter writer, ClientMemoryLimit.Share share) {}

  /** What a connection may hold whatever the others do, so that ordinary requests are served. */
  private static final int ASSURED = 64 << 10;

  private static final int ASSURED_BEFORE_AUTH = 1 << 10;

  private final ServerContext context;
  private final boolean needsCertificate;
  private final ClientMemoryLimit memory;

  RespHandler(ServerContext context, boolean needsCertificate) {
    this.context = context;
    this.needsCertificate = needsCertificate;
    long twoRequests = 2L * context.backend().limits().request();
    memory = new ClientMemoryLimit(Math.max(twoRequests, Runtime.getRuntime().maxMemory() / 4));
  }

  @Override
  protected ClientState newConnectionData() {
    ClientLimits limits = context.backend().limits();
    return new ClientState(
        new Client(context),
        new RequestParser(limits.request()),
        new ReplyWriter(),
        memory.new Share());
  }

  @Override
  protected void handShake(Connection<ClientState> connection) {
    limitInput(connection);
    if (needsCertificate && connection.tls().flatMap(TLSSession::peerCertificate).isEmpty()) {
      send(connection, Reply.error("NOAUTH A client certificate is required."));
      connection.close();
    }
  }

  @Override
  protected void readSocket(Connection<ClientState> connection) {
    Client client = connection.data().client;
    serve(connection);
    if (!account(connection)) {
      client.end(
          Reply.error(
              "OOM clients' unfinished requests are over the limit of " + memory.limit + " bytes"));
    }
    if (client.isOwedReplies()) {
      connection.resumeAfter(client.proceed());
    } else if (client.isEnding()) {
      connection.close();
    }
    limitInput(connection);
  }

  /** Reads on past a reply that has to wait, so that a pipeline's commands wait together. */
  private static void serve(Connection<ClientState> connection) {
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
  private static boolean takeRequest(Connection<ClientState> connection) {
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
  private boolean account(Connection<ClientState> connection) {
    ClientState state = connection.data();
    long held = state.parser.unfinishedWeight() + state.client.weight();
    int assured = state.client.isAuthenticated() ? ASSURED : ASSURED_BEFORE_AUTH;
    return state.share.hold(held) || held <= assured;
  }

  private void limitInput(Connection<ClientState> connection) {
    connection.setMaxInput(
        connection.data().client.isAuthenticated()
            ? context.backend().limits().request()
            : ClientLimits.BYTES_BEFORE_AUTH + ClientLimits.OVERHEAD);
  }

  private static void send(Connection<ClientState> connection, Reply reply) {
    ClientState state = connection.data();
    state.writer.write(reply, state.client.speaksResp3(), connection::send);
  }

  @Override
  protected void shutDown(Connection<ClientState> connection, CloseReason reason) {
    connection.data().share.hold(0);
    connection.data().client.close();
  }
}
