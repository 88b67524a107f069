package io.kvlite.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kvlite.cli.InProcess;
import io.kvlite.cli.Main;
import io.kvlite.config.Config;
import io.kvlite.config.ConfigException;
import io.kvlite.net.TCPListener;
import io.kvlite.product.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * No command, flag, configuration key or system property of a release has gone. A key or property
 * is given a value that cannot work, and must be blamed for it. So one that is accepted and then
 * ignored fails too.
 */
class ReleasedNamesTest {
  private static final Pattern MARKED_KEY = Pattern.compile("([\\w-]+): \\?");

  @TempDir Path dir;

  private static List<String> released(String file) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Release release : Release.all()) {
      lines.addAll(release.lines(file));
    }
    return lines.stream().distinct().toList();
  }

  static List<String> listenerKeys() throws IOException {
    return released("listener-keys.txt");
  }

  static List<String> serveKeys() throws IOException {
    return released("serve-keys.txt");
  }

  static List<String> properties() throws IOException {
    return released("properties.txt");
  }

  @Test
  void commandsAndFlags() throws Exception {
    List<String> gone = new ArrayList<>(released("commands.txt"));
    assertThat(gone).isNotEmpty();
    gone.removeAll(Command.names());
    assertThat(gone).as("commands and flags that have gone").isEmpty();
  }

  @ParameterizedTest
  @MethodSource("listenerKeys")
  void aListenerReads(String line) throws IOException {
    String address = line.contains("listen-") ? "" : "listen-address: 127.0.0.1, listen-port: 0, ";
    Config section = Config.load(spoiled(address + line));
    assertThatThrownBy(() -> new TCPListener(section).close())
        .isInstanceOf(ConfigException.class)
        .hasMessageFindingMatch(complaint(line));
  }

  @ParameterizedTest
  @MethodSource("serveKeys")
  void serveReads(String line) throws Exception {
    Child.Result serve = InProcess.kvlite("serve", impossiblePath(), "--config", spoiled(line));
    assertThat(serve.err()).containsPattern(complaint(line));
  }

  @ParameterizedTest
  @MethodSource("properties")
  void theLibraryReads(String property) throws Exception {
    Path path = impossiblePath();
    var version = Child.java(List.of("-D" + property + "=" + path), Main.class, "--version");
    assertThat(Child.run(version).err()).contains(path.toString());
  }

  /** No key takes a list of sections. */
  private Path spoiled(String line) throws IOException {
    return Files.writeString(dir.resolve("file.yaml"), "{" + line.replace("?", "[{a: b}]") + "}");
  }

  private static String complaint(String line) {
    return MARKED_KEY.matcher(line).results().findFirst().orElseThrow().group(1) + ": .*must ";
  }

  /** It lies under a file, so that a server which overlooks the fault still ends. */
  private Path impossiblePath() throws IOException {
    return Files.createFile(dir.resolve("file")).resolve("path");
  }
}
