package io.kvlite.product;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.cli.InProcess;
import io.kvlite.cli.Main;
import io.kvlite.product.Deployment.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.exceptions.JedisDataException;

/**
 * Runs the commands of docs/operations.md, on servers started as the files in deploy/ start them.
 */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class RunbookTest {
  /** The test stands in for systemd, and looks after the server while a script waits for it. */
  private static final String STAND_INS =
      """
      systemctl() { echo "systemctl $*"; read -r _; }
      sleep() { echo waiting; read -r _; command sleep 0.05; }
      """;

  private static final String JAR = "/opt/kvlite/kvlite-all.jar";
  private static final String NEW_JAR = "/root/kvlite-all.jar";

  @TempDir Path dir;

  private Deployment deployment;

  @Test
  void forOneServer() throws Exception {
    try (Deployment server = Deployment.ofImage(dir)) {
      follow(server);
    }
  }

  @Test
  @Tag("slow")
  void forACluster() throws Exception {
    try (Deployment cluster = Deployment.ofComposeFile(dir)) {
      follow(cluster);
      Machine last = cluster.machines.get(2);
      assertThat(Http.metrics(last.host, last.httpPort))
          .contains("kvlite_cluster_members 3.0")
          .contains(MonitoringTest.documented("cluster"));

      cluster.machines.subList(0, 2).forEach(Machine::kill);
      Eventually.holds(() -> Http.get(last.host, last.httpPort, "/readyz").startsWith("503 "));
      assertThat(Http.get(last.host, last.httpPort, "/livez")).startsWith("200 ");
      Child.Result backup =
          InProcess.kvlite("backup", last.path("/var/lib/kvlite/db"), dir.resolve("stale"));
      assertThat(backup.err()).contains("its server made no copy");
    }
  }

  private void follow(Deployment deployed) throws Exception {
    Needs.program("curl");
    deployment = deployed;
    List<Machine> all = deployed.machines;
    Machine first = all.get(0);
    Machine last = all.get(all.size() - 1);
    for (Machine machine : all) {
      writeJar(machine.path(JAR), "old");
      writeJar(machine.path(NEW_JAR), "new");
      machine.start();
    }
    run(all, "await_ready");
    ask(first, client -> client.set("a", "backed up"));

    run(List.of(last), commands("Backing up").get(0));
    ask(first, client -> client.set("b", "later"));

    run(all, commands("Upgrading").get(0));
    for (Machine machine : all) {
      assertThat(machine.path(JAR)).hasSameBinaryContentAs(machine.path(NEW_JAR));
      assertThat(machine.log().lines().filter(line -> line.contains("started as"))).hasSize(2);
    }
    assertThat(ask(last, client -> client.mget("a", "b"))).hasToString("[backed up, later]");

    List<String> restoring = commands("Restoring");
    assertThat(restoring).hasSize(4);
    run(all, restoring.get(0));
    run(List.of(last), restoring.get(1));
    run(all, restoring.get(2));
    run(all, restoring.get(3));
    for (Machine machine : all) {
      assertThat(ask(machine, client -> client.mget("a", "b"))).hasToString("[backed up, null]");
    }
  }

  /** Repeats a request that is safe to repeat, should it meet an election. */
  private static Object ask(Machine machine, Function<Jedis, Object> request) throws Exception {
    var reply = new AtomicReference<Object>();
    Eventually.holds(
        () -> {
          try (Jedis client = machine.connect()) {
            reply.set(request.apply(client));
            return true;
          } catch (JedisDataException e) {
            assertThat(e).hasMessageMatching("(CLUSTERDOWN|UNCERTAIN) .*");
            return false;
          }
        });
    return reply.get();
  }

  /** The blocks of shell commands under a heading. */
  private static List<String> commands(String heading) throws IOException {
    String page = Files.readString(Child.ROOT.resolve("docs/operations.md"));
    String section = page.split("\n#+ " + heading + "\n", 2)[1].split("\n##+ ", 2)[0];
    return Pattern.compile("(?s)```sh\n(.*?)```")
        .matcher(section)
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /** Runs commands on each machine in turn. */
  private void run(List<Machine> machines, String commands) throws Exception {
    for (Machine machine : machines) {
      String script = machine.localize(commands("The runbook").get(0) + commands);
      String whole = STAND_INS + script + "\necho finished";
      try (Child shell = Child.start(deployment.inEnvironment(List.of("sh", "-euc", whole)))) {
        for (String line = shell.readLine(); !line.equals("finished"); line = shell.readLine()) {
          switch (line) {
            case "systemctl start kvlite" -> machine.start();
            case "systemctl stop kvlite" -> machine.stop();
            case "waiting" -> machine.assertRunning();
            default -> {
              continue;
            }
          }
          shell.in().write('\n');
          shell.in().flush();
        }
      }
    }
  }

  /** A jar that runs the command from the tests' class path. */
  private static void writeJar(Path file, String version) throws IOException {
    var manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.put(Attributes.Name.IMPLEMENTATION_VERSION, version);
    attributes.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
    attributes.put(
        Attributes.Name.CLASS_PATH,
        Stream.of(System.getProperty("java.class.path").split(":", -1))
            .map(entry -> Path.of(entry).toUri().toString())
            .collect(joining(" ")));
    Files.createDirectories(file.getParent());
    new JarOutputStream(Files.newOutputStream(file), manifest).close();
  }
}
