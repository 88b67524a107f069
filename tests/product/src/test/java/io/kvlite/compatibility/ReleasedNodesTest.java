package io.kvlite.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.server.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A node carries on in the directory that each release left. */
class ReleasedNodesTest {
  @ParameterizedTest
  @ValueSource(strings = {NodeSample.STOPPED, NodeSample.KILLED})
  void aNodeServesWhatItHadAndSurvivesAKill(String sample, @TempDir Path dir) throws Exception {
    for (Release release : Release.all()) {
      Path copies = Files.createDirectory(dir.resolve(release.toString()));
      release.unpack(copies, sample);
      Path directory = copies.resolve(sample);
      if (sample.equals(NodeSample.STOPPED)) {
        assertThat(Command.run("get", directory, "counter")).isEqualToIgnoringNewLines("13");
      }
      try (var node = NodeSample.start(directory, dir);
          var wire = new Wire(node.port())) {
        assertHolds(wire, 13);
        assertThat(wire.ask("INCR counter")).isEqualTo(":14");
      }
      try (var node = NodeSample.start(directory, dir)) {
        try (var wire = new Wire(node.port())) {
          assertHolds(wire, 14);
        }
        node.stop();
      }
      assertThat(Command.run("check", directory)).isEqualTo("ok\n");
    }
  }

  private static void assertHolds(Wire wire, int counter) throws IOException {
    assertThat(wire.ask("MGET counter text early late deleted expired"))
        .isEqualTo("*[$%s, $committed, $1, $1, $nil, $nil]", counter);
    assertThat(wire.call("GET", "\0\377").text()).isEqualTo("\377\0");
    assertThat(wire.ask("PEXPIRETIME early")).isEqualTo(":" + NodeSample.EXPIRY);
    assertThat(wire.ask("PEXPIRETIME late")).isEqualTo(":" + NodeSample.EXPIRY);
    for (int n = 0; n < NodeSample.FILLERS; n++) {
      assertThat(wire.call("GET", "filler:" + n).text()).isEqualTo(NodeSample.filler(n));
    }
    assertThat(wire.call("DBSIZE").number()).isEqualTo(NodeSample.FILLERS + 5);
  }
}
