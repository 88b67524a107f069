package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.config.Config;
import io.kvlite.server.FreePorts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import redis.clients.jedis.Jedis;

/**
 * Runs what the files in deploy/ would run in containers, as plain processes. Each machine has a
 * directory for its root and an address of loopback, and only the numbers of the ports are changed.
 */
final class Deployment implements AutoCloseable {
  private static final String PASSWORD = "sesame";

  final List<Machine> machines = new ArrayList<>();

  private final Path directory;
  private final List<Integer> ports = FreePorts.find(3);

  private Deployment(Path directory) throws IOException {
    this.directory = directory;
  }

  /** One server, with the Containerfile's command. */
  static Deployment ofImage(Path directory) throws IOException {
    var deployment = new Deployment(directory);
    deployment.add("server", instruction("CMD"));
    return deployment;
  }

  /** The compose file's services. */
  static Deployment ofComposeFile(Path directory) throws IOException {
    var deployment = new Deployment(directory);
    Config services = Config.load(Child.ROOT.resolve("deploy/compose.yaml")).section("services");
    for (String name : services.keys()) {
      Config service = services.section(name);
      Config build = service.section("build");
      assertThat(build.getPath("context").resolve(build.getString("dockerfile"))).isRegularFile();
      assertThat(service.getList("volumes")).containsExactly(name + ":/var/lib/kvlite");
      assertThat(service.section("environment").keys()).containsExactly("KVLITE_PASSWORD");
      deployment.add(name, service.getList("command"));
    }
    return deployment;
  }

  /** The words of an instruction in the Containerfile that is written as a JSON array. */
  private static List<String> instruction(String name) throws IOException {
    String text = Files.readString(Child.ROOT.resolve("deploy/Containerfile"));
    Matcher array = Pattern.compile("(?m)^" + name + " \\[([^]]*)]").matcher(text);
    assertThat(array.find()).isTrue();
    return Pattern.compile("\"([^\"]*)\"")
        .matcher(array.group(1))
        .results()
        .map(word -> word.group(1))
        .toList();
  }

  private void add(String name, List<String> command) throws IOException {
    var machine =
        new Machine(
            name,
            "127.2.0." + (machines.size() + 1),
            Needs.concat(instruction("ENTRYPOINT"), command));
    machines.add(machine);
    Files.createDirectories(machine.path("/var/lib/kvlite"));
    Files.writeString(
        hosts(),
        machine.host + " " + name + "\n",
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
  }

  private Path hosts() {
    return directory.resolve("hosts");
  }

  /** Gives a process, and those that it starts, the tests' JVM and the machines' names. */
  ProcessBuilder inEnvironment(List<String> command) {
    var builder = new ProcessBuilder(command);
    Map<String, String> variables = builder.environment();
    variables.put("PATH", Path.of(Child.JAVA).getParent() + ":" + variables.get("PATH"));
    variables.put("KVLITE_PASSWORD", PASSWORD);
    variables.put(
        "JDK_JAVA_OPTIONS",
        "-Xmx256m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData -Djdk.net.hosts.file="
            + hosts());
    return builder;
  }

  @Override
  public void close() {
    machines.forEach(Machine::kill);
  }

  final class Machine {
    final String host;
    final int httpPort = ports.get(1);

    private final Path root;
    private final List<String> command;
    private Process process;

    private Machine(String name, String host, List<String> command) {
      this.root = directory.resolve(name);
      this.host = host;
      this.command = command;
    }

    Path path(String absolute) {
      return Path.of(root + absolute);
    }

    /** Moves the paths, addresses and ports in a text to this machine's. */
    String localize(String text) {
      return text.replaceAll("\\b(0\\.0\\.0\\.0|127\\.0\\.0\\.1)\\b", host)
          .replaceAll("\\b6379\\b", "" + ports.get(0))
          .replaceAll("\\b8080\\b", "" + httpPort)
          .replaceAll("\\b7001\\b", "" + ports.get(2))
          .replaceAll("/(var|opt|root)/", Matcher.quoteReplacement(root.toString()) + "$0");
    }

    void start() throws IOException {
      List<String> words = command.stream().map(this::localize).toList();
      process =
          inEnvironment(Needs.concat(List.of("env"), words))
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.appendTo(path("/log").toFile()))
              .start();
    }

    void stop() throws Exception {
      process.destroy();
      assertThat(process.waitFor()).as(log()).isZero();
    }

    void kill() {
      if (process != null) {
        process.destroyForcibly().onExit().join();
      }
    }

    void assertRunning() throws IOException {
      assertThat(process.isAlive()).as(log()).isTrue();
    }

    String log() throws IOException {
      return Files.readString(path("/log"));
    }

    Jedis connect() {
      var client = new Jedis(host, ports.get(0), Served.TIMEOUT_MILLIS);
      client.auth(PASSWORD);
      return client;
    }
  }
}
