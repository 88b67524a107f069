package io.kvlite.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated("Every node in the JVM writes to the log that this breaks")
class NodeFailureTest {
  @TempDir Path dir;

  /** The node's log is the user's code that its threads call. */
  private static final class BrokenHandler extends Handler {
    @Override
    public void publish(LogRecord entry) {
      if (entry.getMessage().startsWith("founding")) {
        throw new NoClassDefFoundError("on purpose");
      }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }

  @Test
  void anErrorWhileJoiningEndsTheNodeAndItsClientsAreTold() throws IOException {
    Logger log = Logger.getLogger("io.kvlite.cluster");
    Handler broken = new BrokenHandler();
    try (var nodes = new Nodes(dir, 1)) {
      log.setLevel(Level.INFO);
      log.addHandler(broken);
      Node node = nodes.start(1);
      for (CompletionStage<Void> stage : List.of(node.ended(), node.joined())) {
        assertThatThrownBy(stage.toCompletableFuture()::join)
            .hasMessageContaining("the node n1 cannot go on: on purpose");
      }
      assertThat(nodes.connect(1).ask("SET a 1")).startsWith("-LOADING");
    } finally {
      log.removeHandler(broken);
      log.setLevel(Level.OFF);
    }
  }
}
