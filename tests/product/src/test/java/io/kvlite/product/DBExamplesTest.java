package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.EncryptionKey;
import io.kvlite.db.Options;
import io.kvlite.examples.Hello;
import io.kvlite.examples.Meters;
import io.kvlite.examples.Recipes;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs what the README and the guide quote. */
class DBExamplesTest {
  @TempDir Path dir;

  private DB<String, Long> db;

  @BeforeEach
  void open() {
    Options options = Options.defaults().clock(InstantSource.fixed(Instant.EPOCH));
    db = DB.open(options, DB.IN_MEMORY, Codec.STRING, Codec.LONG);
    Map.of("admin", 1L, "user:ann", 30L, "user:bob", 12L).forEach(db::put);
  }

  @AfterEach
  void close() {
    db.close();
  }

  @Test
  void hello() throws Exception {
    try (Child hello =
        Child.start(new ProcessBuilder(Child.java(Hello.class)).directory(dir.toFile()))) {
      assertThat(hello.finish()).isEqualTo(new Child.Result(0, "hello\n", ""));
    }
    assertThat(dir.resolve("demo.db/data.sqlite")).exists();
  }

  @Test
  void reading() {
    assertThat(List.of(Recipes.sumOfUsers(db), Recipes.totalAtOneTime(db))).containsOnly(42L);
    assertThat(Recipes.pageBefore(db, "user:cy")).containsExactly("user:bob", "user:ann");
    assertThat(Recipes.keyBefore(db, "zzz")).contains("user:bob");
    assertThat(Recipes.nearest(db)).containsOnly(Optional.of(Map.entry("user:bob", 12L)));
    assertThat(Recipes.keysDownFrom(db, "user:ann")).containsExactly("user:ann", "admin");
    assertThat(Recipes.inBulk(db)).containsExactly(List.of(Optional.of(30L), Optional.empty()), 2L);
    assertThat(db.asMap()).containsOnlyKeys("admin");
  }

  @Test
  void writing() {
    Recipes.move(db, "admin", "root");
    assertThat(Recipes.transfer(db, "user:ann", "user:bob", 30)).isTrue();
    assertThat(Recipes.transfer(db, "user:ann", "user:bob", 1)).isFalse();
    assertThat(db.asMap()).isEqualTo(Map.of("root", 1L, "user:ann", 0L, "user:bob", 42L));
    assertThat(Recipes.changeAtomically(db)).containsExactly(true, true, Optional.of(11L));
    assertThat(Recipes.startSession(db)).contains(Instant.ofEpochSecond(1800));
    assertThat(Recipes.countWords(db, List.of("the", "end", "the"))).isEqualTo(2);
    Recipes.load(db, Map.of("the", 5L));
    assertThat(db.get("the")).contains(5L);
  }

  @Test
  void upkeep() {
    assertThat(Recipes.maintain(db, dir)).isEmpty();
    assertThat(DB.describe(dir).valueCodec()).isEqualTo("long");

    MeterRegistry registry = new SimpleMeterRegistry();
    Meters.register(db, registry);
    assertThat(registry.get("kvlite.puts").functionCounter().count()).isEqualTo(3);
    assertThat(registry.get("kvlite.data.bytes").gauge().value()).isPositive();
  }

  @Test
  void engineMetrics() {
    try (var onDisk = DB.open(Options.defaults(), dir, Codec.STRING, Codec.STRING)) {
      MeterRegistry registry = new SimpleMeterRegistry();
      Meters.register(onDisk, registry);
      onDisk.put("key", "x".repeat(1000));
      assertThat(registry.get("kvlite.log.bytes").functionCounter().count())
          .isBetween(1000.0, 1100.0);
      assertThat(registry.get("kvlite.runs").gauge().value()).isZero();
      assertThat(registry.get("kvlite.stalls").functionTimer().count()).isZero();
    }
  }

  @Test
  void encryption() {
    Recipes.encrypt(dir, "old", "new");
    Options options = Options.defaults().encryptionKey(EncryptionKey.passphrase("new"));
    try (DB<String, String> secrets = DB.open(options, dir, Codec.STRING, Codec.STRING)) {
      assertThat(secrets.get("token")).contains("s3cret");
    }
  }
}
