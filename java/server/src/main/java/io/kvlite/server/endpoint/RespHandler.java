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
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Carries requests from a connection to its {@link Client}, and the replies back. */
final class RespHandler extends TCPServer<RespHandler.ClientState> {
  static final class ClientState {
    final RequestParser parser;
    final ReplyWriter writer = new ReplyWriter();

    /** Null until the handshake, which brings the connection. */
    @Nullable Client client;

    ClientState(int largestRequest) {
      parser = new RequestParser(largestRequest);
    }
  }

  private static final Duration GATE_PATIENCE = Duration.ofMillis(500);

  private final ServerContext context;
  private final boolean needsCertificate;
  private final TurnGate gate;

  RespHandler(ServerContext context, EndpointSettings settings) {
    this.context = context;
    needsCertificate = settings.requireClientCertificate();
    gate =
        new TurnGate(
            Runtime.getRuntime().maxMemory() / 4,
            settings.params().maxServers(),
            context.backend().limits().request(),
            GATE_PATIENCE);
  }

  @Override
  protected ClientState newConnectionData() {
    return new ClientState(context.backend().limits().request());
  }

  private static Client clientOf(Connection<ClientState> connection) {
    return Objects.requireNonNull(connection.data().client);
  }

  @Override
  protected void handShake(Connection<ClientState> connection) {
    connection.data().client = Client.connect(context, connection);
    limitInput(connection);
    if (needsCertificate && connection.tls().flatMap(TLSSession::peerCertificate).isEmpty()) {
      send(connection, Reply.error("NOAUTH A client certificate is required."));
      connection.close();
    }
  }

  @Override
  protected void readSocket(Connection<ClientState> connection) throws InterruptedException {
    Client client = clientOf(connection);
    boolean gated = gate.enter();
    try {
      client.beginTurn();
      serve(connection);
    } finally {
      if (gated) {
        gate.leave();
      }
    }
    client.endTurn(connection.data().parser.unfinishedWeight());
    if (client.isOwedReplies()) {
      connection.resumeAfter(client.proceed());
    } else if (client.isEnding()) {
      connection.close();
    }
    limitInput(connection);
  }

  /** Reads on past a reply that has to wait, so that a pipeline's commands wait together. */
  private void serve(Connection<ClientState> connection) {
    Client client = clientOf(connection);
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
  private boolean takeRequest(Connection<ClientState> connection) {
    Client client = clientOf(connection);
    try {
      Request request = connection.data().parser.next(connection.input(), client.isAuthenticated());
      if (request == null) {
        return false;
      }
      if (isHttp(request)) {
        client.end();
      } else {
        gate.saw(connection.data().parser.lastWeight());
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

  private void limitInput(Connection<ClientState> connection) {
    connection.setMaxInput(
        clientOf(connection).isAuthenticated()
            ? context.backend().limits().request()
            : ClientLimits.BYTES_BEFORE_AUTH + ClientLimits.OVERHEAD);
  }

  private void send(Connection<ClientState> connection, Reply reply) {
    Client client = clientOf(connection);
    gate.saw(reply.weight());
    connection.data().writer.write(reply, client.speaksResp3(), connection::send);
    client.sent(reply);
  }

  @Override
  protected void shutDown(Connection<ClientState> connection, CloseReason reason) {
    Client client = connection.data().client;
    if (client != null) {
      client.close();
    }
  }
}
