package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kvlite.cli.InProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What RocksDB's and LMDB's own tools print loads as it is. */
class OtherStoresTest {
  @TempDir Path dir;

  private static String run(String... command) throws Exception {
    assumeTrue(
        "true".equals(System.getenv("CI")) || Child.installed(command[0]), "needs " + command[0]);
    Child.Result result = Child.run(List.of(command));
    assertThat(result.exit()).as(result.err()).isZero();
    return result.out();
  }

  /** Loads what a tool prints into a new database, and returns a scan of the default table. */
  private String loaded(String name, String... command) throws Exception {
    Path export = Files.writeString(dir.resolve(name + ".txt"), run(command));
    Child.Result load = InProcess.kvlite("load", dir.resolve(name), export);
    assertThat(load.exit()).as(load.err()).isZero();
    return InProcess.kvlite("scan", dir.resolve(name)).out();
  }

  @Test
  void ldb() throws Exception {
    String db = "--db=" + dir.resolve("rocks");
    run("ldb", db, "--create_if_missing", "batchput", "gate", "3,4", "well", "8,1");
    assertThat(loaded("text", "ldb", db, "dump")).isEqualTo("gate\t3,4\nwell\t8,1\n");

    run("ldb", db, "put", "--hex", "0xFF00", "0x0A");
    for (String command : List.of("dump", "scan")) {
      assertThat(loaded(command, "ldb", db, command, "--hex"))
          .isEqualTo("gate\t3,4\nwell\t8,1\n\\xff\\x00\t\\n\n");
    }
  }

  @Test
  void mdbDump() throws Exception {
    String pairs = Files.writeString(dir.resolve("pairs"), "a b\n\\ff\\0a\nc\n\n").toString();
    String db = dir.resolve("lmdb").toString();
    run("mdb_load", "-n", "-T", "-f", pairs, db);
    String expected = "a b\t\\xff\\n\nc\t\n";
    assertThat(loaded("hex", "mdb_dump", "-n", db)).isEqualTo(expected);
    assertThat(loaded("print", "mdb_dump", "-n", "-p", db)).isEqualTo(expected);

    run("mdb_load", "-n", "-T", "-s", "stock", "-f", pairs, db);
    assertThat(loaded("all", "mdb_dump", "-n", "-a", db)).isEmpty();
    assertThat(InProcess.kvlite("scan", dir.resolve("all"), "-t", "stock").out())
        .isEqualTo(expected);
  }
}
