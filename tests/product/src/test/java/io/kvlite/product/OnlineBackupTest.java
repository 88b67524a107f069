package io.kvlite.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.cli.InProcess;
import io.kvlite.cli.control.ControlServer;
import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Options;
import io.kvlite.server.backend.Backend;
import io.kvlite.server.backend.LocalBackend;
import io.kvlite.server.resp.ClientLimits;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.Transaction;
import redis.clients.jedis.params.SetParams;

/** {@code kvlite backup} and {@code dump} on a database that is being served. */
@EnabledOnOs(OS.LINUX)
class OnlineBackupTest {
  @TempDir Path dir;

  @Test
  void copiesOneMomentOfAnEncryptedDatabaseOnALongPathWhileWritesGoOn() throws Exception {
    Path db = dir.resolve("Zoë's data ".repeat(15)).resolve("db");
    Path target = dir.resolve("backup");
    String key = "--raw-key=val:" + "ab".repeat(32);
    var acknowledged = new AtomicLong();
    var done = new AtomicBoolean();
    try (Served server = Served.start(db, key);
        Jedis client = server.connect()) {
      client.set("expiring", "soon", SetParams.setParams().ex(3600));
      var writer = CompletableFuture.runAsync(() -> countTwice(client, acknowledged, done));
      Eventually.holds(() -> acknowledged.get() > 0 || writer.isDone());
      long before = acknowledged.get();
      assertThat(InProcess.kvlite("backup", db, target, key))
          .isEqualTo(new Child.Result(0, "", ""));
      done.set(true);
      writer.join();

      String first = InProcess.kvlite("get", target, "a", key).out();
      assertThat(Long.parseLong(first.strip())).isGreaterThanOrEqualTo(before);
      assertThat(InProcess.kvlite("get", target, "z", key).out()).isEqualTo(first);
      assertThat(DB.describe(target).encrypted()).isTrue();
      assertThat(InProcess.kvlite("dump", target, key).out()).containsPattern("expiring.*expires");
      assertThat(InProcess.kvlite("backup", db, target, key).err()).contains("already exists");

      String live = InProcess.kvlite("dump", db, key).out();
      assertThat(InProcess.kvlite("dump", db).err()).contains("give --passphrase");
      Child.Result wrong = InProcess.kvlite("backup", db, dir.resolve("other"), "-k", "val:wrong");
      assertThat(wrong.exit()).isEqualTo(3);
      assertThat(dir.resolve("other")).doesNotExist();
      awaitNoCopies(db);
      server.terminate();
      assertThat(live).contains("soon").isEqualTo(InProcess.kvlite("dump", db, key).out());
    }
    assertThat(control(db)).doesNotExist();
  }

  private static void countTwice(Jedis client, AtomicLong acknowledged, AtomicBoolean done) {
    while (!done.get()) {
      Transaction both = client.multi();
      both.incr("a");
      both.incr("z");
      acknowledged.set((Long) both.exec().get(0));
    }
  }

  @Test
  void aKilledServersSocketAndCopyAreInNobodysWay() throws Exception {
    Path db = dir.resolve("db");
    try (Served server = Served.start(db);
        Jedis client = server.connect();
        SocketChannel command = ask(db, "copy")) {
      assertThat(lastWord(command)).isEqualTo("ready 1");
      client.set("a", "1");
      server.child().kill();
    }
    assertThat(control(db)).isDirectoryContaining("glob:**/copy-1");
    assertThat(InProcess.kvlite("backup", db, dir.resolve("backup")).exit()).isZero();
    assertThat(InProcess.kvlite("get", dir.resolve("backup"), "a").out()).isEqualTo("1\n");
    try (Backend backend = open(db)) {
      ControlServer next = ControlServer.start(db, backend);
      try (next) {
        awaitNoCopies(db);
        assertThat(InProcess.kvlite("backup", db, dir.resolve("second")).exit()).isZero();
      }
    }
  }

  @Test
  void boundsItsCopiesAndDropsThoseThatAreAbandoned() throws Exception {
    Path db = dir.resolve("db");
    try (var seed = DB.open(Options.defaults(), db, Codec.STRING, Codec.STRING)) {
      IntStream.range(0, 2000).forEach(i -> seed.put("k" + i, "v".repeat(1000)));
    }
    try (Backend backend = open(db)) {
      ControlServer server = ControlServer.start(db, backend);
      try (server) {
        try (SocketChannel unknown = ask(db, "write " + dir.resolve("named"))) {
          assertThat(lastWord(unknown)).isEqualTo("failed it does not know the request");
          // That connection keeps one of the four places, and three copies take the others.
          ask(db, "copy").close();
          List<SocketChannel> waiting = new ArrayList<>();
          while (waiting.size() < 3) {
            SocketChannel command = ask(db, "copy");
            if (lastWord(command).startsWith("ready")) {
              waiting.add(command);
            } else {
              command.close(); // The abandoned copy still had its place.
            }
          }
          assertThat(InProcess.kvlite("backup", db, dir.resolve("fifth")).err())
              .contains("4 backups or dumps are under way");
          for (SocketChannel command : waiting) {
            command.close();
          }
        }
        awaitNoCopies(db);
      }
    }
    assertThat(dir).isDirectoryNotContaining("glob:**/{named,fifth}");
  }

  @Test
  void leavesRoomOnTheDiskForWriters() throws Exception {
    Path db = Files.createDirectory(dir.resolve("small")).resolve("db");
    String mount = "mount -t tmpfs -o size=64m none '" + db.getParent() + "'";
    try (Served server = Served.startUnder(Needs.ownMounts(mount, List.of()), db);
        Jedis client = server.connect()) {
      client.set("a", "1");
      Path inside = Path.of("/proc/" + server.child().pid() + "/root" + db);
      int allButOneMebibyte = (int) inside.toFile().getUsableSpace() - (1 << 20);
      Files.write(inside.resolveSibling("filler"), new byte[allButOneMebibyte]);
      assertThat(InProcess.kvlite("backup", inside, dir.resolve("backup")).err())
          .contains("no room for a copy");
      assertThat(dir.resolve("backup")).doesNotExist();
      assertThat(client.incr("a")).isEqualTo(2);
    }
  }

  /** The server can write only its own directory, and the command is bound by permissions. */
  @Test
  void goesByPermissionsWhenTheServerIsAnotherUser() throws Exception {
    Assumptions.assumeTrue(System.getProperty("user.name").equals("root"), "needs two users");
    Needs.program("setpriv");
    Path db = dir.resolve("db");
    InProcess.kvlite("put", db, "a", "1");
    assertThat(Child.run(List.of("chown", "-R", "65534:65534", db.toString())).exit()).isZero();
    Files.setPosixFilePermissions(dir, PosixFilePermissions.fromString("rwxr-xr-x"));
    Files.setPosixFilePermissions(
        db.resolve("data.sqlite"), PosixFilePermissions.fromString("rw-r--r--"));
    String other =
        "umask 077; exec setpriv --reuid=65534 --regid=65534 --clear-groups"
            + " --inh-caps=+dac_read_search --ambient-caps=+dac_read_search \"$@\"";
    List<String> backup = Needs.noPrivileges(Served.kvlite("backup", db, dir.resolve("backup")));
    try (Served server = Served.startUnder(List.of("sh", "-c", other, "sh"), db)) {
      Files.setPosixFilePermissions(db, PosixFilePermissions.fromString("rwx------"));
      assertThat(Child.run(backup).err()).containsIgnoringCase("permission denied");
      Files.setPosixFilePermissions(db, PosixFilePermissions.fromString("rwxr-xr-x"));
      assertThat(Child.run(backup)).isEqualTo(new Child.Result(0, "", ""));
      assertThat(server.terminate()).containsOnlyOnce("made a copy");
    }
    assertThat(Files.getOwner(dir.resolve("backup/data.sqlite"))).isEqualTo(Files.getOwner(dir));
    assertThat(InProcess.kvlite("get", dir.resolve("backup"), "a").out()).isEqualTo("1\n");
  }

  @Test
  void opensACopyOnlyToThoseWhoMayReadTheData() throws Exception {
    Path db = dir.resolve("db");
    try (Backend backend = open(db)) {
      Files.setPosixFilePermissions(
          db.resolve("data.sqlite"), PosixFilePermissions.fromString("rw-r-----"));
      ControlServer server = ControlServer.start(db, backend);
      try (server;
          SocketChannel command = ask(db, "copy")) {
        assertThat(lastWord(command)).isEqualTo("ready 1");
        List<String> modes = new ArrayList<>();
        for (String name : List.of("", "socket", "copy-1", "copy-1/data.sqlite")) {
          modes.add(
              PosixFilePermissions.toString(
                  Files.getPosixFilePermissions(control(db).resolve(name))));
        }
        assertThat(modes).containsExactly("rwxr-x---", "rw-rw----", "rwxr-x---", "rw-r-----");
      }
    }
  }

  private static Backend open(Path db) {
    var limits = new ClientLimits(1 << 20, 1 << 20);
    return LocalBackend.open(db, Options.defaults(), limits, false);
  }

  private static Path control(Path db) {
    return db.resolve("kvlite-control");
  }

  private static SocketChannel ask(Path db, String request) throws IOException {
    var channel = SocketChannel.open(UnixDomainSocketAddress.of(control(db).resolve("socket")));
    try {
      channel.write(UTF_8.encode(request + "\n"));
    } catch (IOException turnedAway) {
      // The reason is waiting to be read.
    }
    return channel;
  }

  private static String lastWord(SocketChannel command) {
    Stream<String> lines = new BufferedReader(Channels.newReader(command, UTF_8)).lines();
    return lines.filter(line -> !line.startsWith("progress")).findFirst().orElseThrow();
  }

  private static void awaitNoCopies(Path db) throws Exception {
    Eventually.holds(() -> List.of(control(db).toFile().list()).equals(List.of("socket")));
  }
}
