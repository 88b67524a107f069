package io.kvlite.cli.serve;

import io.kvlite.cli.command.DatabaseOptions;
import io.kvlite.cli.command.Subcommand;
import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.cluster.Node;
import io.kvlite.cluster.NodeSettings;
import io.kvlite.cluster.state.Replica;
import io.kvlite.db.Options;
import io.kvlite.net.TCPListener;
import io.kvlite.server.endpoint.Endpoint;
import io.kvlite.server.endpoint.EndpointSettings;
import io.kvlite.server.resp.ClientLimits;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "serve",
    description = "Serve a database over the Redis protocol, until SIGTERM or Ctrl-C.",
    footer = {"", "A new database holds bytes. Options override the configuration file."})
public final class ServeCommand implements Subcommand {
  @Mixin ServeOptions settings = new ServeOptions();
  @Mixin HttpOptions http = new HttpOptions();
  @Mixin NodeOptions nodeOptions = new NodeOptions();
  @Mixin DatabaseOptions database = new DatabaseOptions();

  private @Nullable Node node;

  @Override
  public int run(StandardStreams streams) throws IOException {
    LogLineHandler.sendTo(streams);
    RunningServer server;
    try {
      ConfigSection root = ConfigSection.load(settings.file);
      boolean quickClose = settings.quickClose(root);
      server =
          new RunningServer(
              database.path, http.address(root), () -> start(root).withQuickClose(quickClose));
    } catch (IllegalArgumentException unfit) {
      throw CommandFailure.usage(String.valueOf(unfit.getMessage()));
    }
    Thread onSignal = new Thread(() -> stop(server, streams), "kvlite-stop");
    Runtime.getRuntime().addShutdownHook(onSignal);
    Thread.setDefaultUncaughtExceptionHandler((thread, e) -> die(e, streams));
    // Programs wait for this line and read the port from it, so it has no time and never changes.
    String address = RunningServer.describe(server.endpoint.address());
    Runnable ready = () -> streams.say("ready to serve " + database.path + " on " + address);
    if (node == null) {
      ready.run();
      server.logStart();
    } else {
      server.logStart();
      node.joined().thenRun(ready);
      node.ended().whenComplete((removed, failure) -> leave(failure, streams));
    }
    try {
      server.endpoint.awaitStop();
      Runtime.getRuntime().removeShutdownHook(onSignal);
    } catch (IllegalStateException signalled) {
      return ExitStatus.SUCCESS;
    } catch (InterruptedException e) {
      throw new InterruptedIOException("interrupted");
    }
    server.close();
    throw CommandFailure.of("the listener stopped by itself");
  }

  private Endpoint start(ConfigSection root) throws IOException {
    Optional<NodeSettings> member = nodeOptions.settings(root);
    Options options = ServeOptions.options(database, root);
    TCPListener.Params params = EndpointSettings.defaultParams();
    if (member.isEmpty()) {
      return Endpoint.start(
          settings.endpoint(root, params), database.path, options, settings.sync(root));
    }
    ClientLimits limits = Replica.LIMITS;
    EndpointSettings endpoint =
        settings.endpoint(root, params.maxInput(limits.request()).maxOutput(limits.reply()));
    if (!endpoint.limits().equals(limits)) {
      throw CommandFailure.usage(
          "in a cluster, max-input is always %s and max-output %s"
              .formatted(limits.request(), limits.reply()));
    }
    return Endpoint.start(
        endpoint,
        () -> {
          node = Node.start(database.path, options, member.get());
          return node;
        });
  }

  /** Ends a node that has failed, or else has been removed. */
  private static void leave(@Nullable Throwable failure, StandardStreams streams) {
    if (failure != null) {
      die(failure, streams);
    }
    LogLineHandler.say(streams, "this node has been removed from its cluster");
    System.exit(ExitStatus.SUCCESS);
  }

  /**
   * Halts, because a JVM that a signal ends would otherwise report failure, however well it went.
   */
  private static void stop(RunningServer server, StandardStreams streams) {
    int status = ExitStatus.SUCCESS;
    try {
      server.close();
      LogLineHandler.say(streams, "info: stopped"); // The JDK's logging has shut down by now.
    } catch (RuntimeException | Error e) {
      status = LogLineHandler.report(e, streams);
    }
    Runtime.getRuntime().halt(status);
  }

  /** A server short of a thread may hang, whereas a killed one loses nothing and is restarted. */
  private static void die(Throwable cause, StandardStreams streams) {
    try {
      LogLineHandler.report(cause, streams);
    } finally {
      Runtime.getRuntime().halt(ExitStatus.FAILURE);
    }
  }
}
