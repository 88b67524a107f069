package io.kvlite.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A database that one program has reserved. */
class OwnerTest {
  private static final Options ANYONE = Options.defaults();
  private static final Options OWNER = ANYONE.owner("the replicator");

  @TempDir Path dir;

  private DB<String, String> open(Options options, String name) {
    return DB.open(options, dir.resolve(name), Codec.STRING, Codec.STRING);
  }

  @Test
  void othersReadAndBackUpButNeitherWriteNorDestroy() {
    try (var db = open(ANYONE, "db")) {
      db.put("a", "1");
    }
    try (var db = open(OWNER, "db")) {
      db.put("b", "2");
    }
    String refusal = "belongs to \"the replicator\"";
    assertThatThrownBy(() -> open(ANYONE, "db"))
        .isInstanceOf(DBException.class)
        .hasMessageContaining(refusal);
    assertThatThrownBy(() -> open(ANYONE.owner("another"), "db")).hasMessageContaining(refusal);
    assertThatThrownBy(() -> DB.destroy(dir.resolve("db"))).hasMessageContaining(refusal);
    try (var db = open(ANYONE.readOnly(true), "db")) {
      db.backup(dir.resolve("copy"));
    }
    try (var copy = open(ANYONE, "copy");
        var db = open(OWNER, "db")) {
      assertThat(copy.asMap()).isEqualTo(db.asMap()).hasSize(2);
    }
  }

  @Test
  void deletingTheFileLiftsIt() throws IOException {
    open(OWNER, "db").close();
    assertThat(dir.resolve("db/kvlite.owner")).hasContent("the replicator\n");
    Files.delete(dir.resolve("db/kvlite.owner"));
    DB.destroy(dir.resolve("db"));
    assertThat(dir).isEmptyDirectory();
  }

  @Test
  void anOpenThatOnlyReadsOrHasOtherCodecsReservesNothing() {
    open(ANYONE, "db").close();
    open(OWNER.readOnly(true), "db").close();
    assertThatThrownBy(() -> DB.open(OWNER, dir.resolve("db"), Codec.LONG, Codec.LONG))
        .hasMessageContaining("codecs");
    assertThat(dir.resolve("db/kvlite.owner")).doesNotExist();
  }

  @Test
  void needsAPlainNameAndALastingDirectory() {
    for (String name : List.of("", "a\nb", "Zoë", "x".repeat(201))) {
      assertThatIllegalArgumentException().isThrownBy(() -> ANYONE.owner(name));
    }
    for (Path path : List.of(DB.IN_MEMORY, DB.TEMPORARY)) {
      assertThatThrownBy(() -> DB.open(OWNER, path, Codec.INT, Codec.INT))
          .hasMessageContaining("lasting");
    }
  }
}
