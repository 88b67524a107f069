package io.kvlite.db;

import static io.kvlite.db.Status.Type.INVALID_ARGUMENT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which records a database takes, as a program changes. */
class RecordShapesTest {
  private enum Mode {
    ROAD,
    RAIL
  }

  private enum WithAir {
    ROAD,
    RAIL,
    AIR
  }

  private enum WithSea {
    ROAD,
    RAIL,
    SEA
  }

  private record Trip(String from, String to, int day, Mode mode) {}

  private record AirTrip(String from, String to, int day, WithAir mode) {}

  private record SeaTrip(String from, String to, int day, WithSea mode) {}

  private static final Trip TRIP = new Trip("Oslo", "Rome", 1, Mode.RAIL);
  private static final AirTrip FLIGHT = new AirTrip("Oslo", "Rome", 1, WithAir.AIR);

  @TempDir Path directory;

  private <R extends Record> DB<R, Integer> open(Class<R> keys) {
    return DB.open(Options.defaults(), directory, Codec.ofRecord(keys), Codec.INT);
  }

  private static String nameOf(Class<? extends Record> type) {
    return Codec.ofRecord(type).name();
  }

  @Test
  void aChangeOfMeaningIsRefusedWithBothShapes() throws IOException {
    enum Reordered {
      RAIL,
      ROAD
    }
    enum Shorter {
      ROAD
    }
    enum Inserted {
      ROAD,
      AIR,
      RAIL
    }
    record Swapped(String to, String from, int day, Mode mode) {}
    record Retyped(String from, String to, long day, Mode mode) {}
    record Fewer(String from, String to, int day) {}
    record More(String from, String to, int day, Mode mode, int seat) {}
    record OfReordered(String from, String to, int day, Reordered mode) {}
    record OfShorter(String from, String to, int day, Shorter mode) {}
    record OfInserted(String from, String to, int day, Inserted mode) {}
    open(Trip.class).close();
    Map<String, String> before = Fixtures.files(directory);
    for (Class<? extends Record> other :
        List.of(
            Swapped.class,
            Retyped.class,
            Fewer.class,
            More.class,
            OfReordered.class,
            OfShorter.class,
            OfInserted.class)) {
      Fixtures.assertFails(INVALID_ARGUMENT, () -> open(other))
          .hasMessageContainingAll(nameOf(Trip.class), nameOf(other));
    }
    assertThat(Fixtures.files(directory)).isEqualTo(before);
  }

  @Test
  void classesMayBeRenamedAndNumbersBoxed() {
    enum Means {
      ROAD,
      RAIL
    }
    record Journey(String from, String to, Integer day, Means mode) {}
    try (var db = open(Trip.class)) {
      db.put(TRIP, 7);
    }
    try (var db = open(Journey.class)) {
      assertThat(db.get(new Journey("Oslo", "Rome", 1, Means.RAIL))).contains(7);
    }
  }

  @Test
  void addedConstantsAreRecordedBeforeAnyKeyHasThem() throws IOException {
    Path path = directory.resolve("db");
    Path image = directory.resolve("image");
    Path backup = directory.resolve("backup");
    Codec<Trip> old = Codec.ofRecord(Trip.class);
    Codec<AirTrip> air = Codec.ofRecord(AirTrip.class);
    Codec<SeaTrip> sea = Codec.ofRecord(SeaTrip.class);
    AirTrip byRail = new AirTrip("Oslo", "Rome", 1, WithAir.RAIL);
    try (var db = DB.open(Options.defaults(), path, old, old)) {
      db.put(TRIP, TRIP);
      db.table("trips", old, old).put(TRIP, TRIP);
    }
    try (var db = DB.open(Options.defaults().readOnly(true), path, sea, sea)) {
      assertThat(db.table("trips", sea, sea).first().orElseThrow().getKey().mode)
          .isEqualTo(WithSea.RAIL);
    }
    try (var db = DB.open(Options.defaults(), path, air, air)) {
      db.put(FLIGHT, FLIGHT);
      db.atomically(tx -> tx.in(db.table("trips", air, air)).put(FLIGHT, FLIGHT));
      Fixtures.assertFails(INVALID_ARGUMENT, () -> db.table("trips", sea, air));
      assertThat(db.tables().get(0).valueCodec()).isEqualTo(air.name());
      db.backup(backup);
      Fixtures.crashImage(path, image);
    }
    for (Path copy : List.of(path, image, backup)) {
      for (Codec<?> other : List.of(old, sea)) {
        Fixtures.assertFails(INVALID_ARGUMENT, () -> DB.open(Options.defaults(), copy, other, air));
        Fixtures.assertFails(INVALID_ARGUMENT, () -> DB.open(Options.defaults(), copy, air, other));
        try (var db = DB.open(Options.defaults(), copy, air, air)) {
          Fixtures.assertFails(INVALID_ARGUMENT, () -> db.table("trips", other, air));
          Fixtures.assertFails(INVALID_ARGUMENT, () -> db.table("trips", air, other));
          assertThat(List.of(Fixtures.content(db), Fixtures.content(db.table("trips", air, air))))
              .containsOnly(Map.of(byRail, byRail, FLIGHT, FLIGHT));
        }
      }
    }
  }

  /** A program may have had this before there was one built in, and it has to compile still. */
  private static final class OwnUuids implements Codec<UUID> {
    @Override
    public String name() {
      return "uuid";
    }

    @Override
    public byte[] encode(UUID id) {
      return id.toString().getBytes(UTF_8);
    }

    @Override
    public UUID decode(byte[] bytes) {
      return UUID.fromString(new String(bytes, UTF_8));
    }
  }

  @Test
  void programsKeepTheirOwnCodecsCalledUuidAndInstant() {
    Codec<String> instants = Codec.of("instant", Codec.STRING::encode, Codec.STRING::decode);
    try (var db = DB.open(Options.defaults(), directory, new OwnUuids(), instants)) {
      db.put(new UUID(1, 2), "noon");
      assertThat(Fixtures.content(db)).isEqualTo(Map.of(new UUID(1, 2), "noon"));
    }
    Fixtures.assertFails(
        INVALID_ARGUMENT, () -> DB.open(Options.defaults(), directory, Codec.UUIDS, instants));
    Fixtures.assertFails(
        INVALID_ARGUMENT,
        () -> DB.open(Options.defaults(), directory, new OwnUuids(), Codec.INSTANT));
  }

  @Test
  void aShapeMayBeFarLongerThanOtherNames() {
    String constants = IntStream.range(0, 9000).mapToObj(i -> "É" + i).collect(joining("|"));
    String name = "kvlite.record(place enum(" + constants + "))";
    for (int opens = 0; opens < 2; opens++) {
      try (var db =
          DB.open(Options.defaults(), directory, Codec.textOf(name).orElseThrow(), Codec.INT)) {
        assertThat(db.putIfAbsent("É8999", 1)).isEqualTo(opens == 0);
      }
    }
    assertThat(DB.describe(directory).keyCodec()).isEqualTo(name);
  }

  @Test
  void aModuleExportsOrOpensItsRecords() throws Exception {
    ClassLoader shop =
        compileModule(
            Map.of(
                "module-info", "module shop { exports api; opens opened; }",
                "Exported", "package api; public record Exported(int n) {} record Hidden(int n) {}",
                "Opened", "package opened; record Opened(Size n) {} enum Size { S }",
                "Closed", "package closed; public record Closed(int n) {}"));
    assertThat(roundTrip(shop, "api.Exported", "7")).isEqualTo("Exported[n=7]");
    assertThat(roundTrip(shop, "opened.Opened", "S")).isEqualTo("Opened[n=S]");
    Map.of("api.Hidden", "opens api", "closed.Closed", "opens closed")
        .forEach(
            (type, remedy) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> roundTrip(shop, type, "7"))
                    .withMessageContainingAll(type, remedy, "module shop"));
  }

  private static String roundTrip(ClassLoader loader, String type, String text)
      throws ClassNotFoundException {
    return roundTrip(Codec.ofRecord(loader.loadClass(type).asSubclass(Record.class)), text);
  }

  private static <R> String roundTrip(Codec<R> codec, String text) {
    R record = codec.decode(Codec.textOf(codec.name()).orElseThrow().encode(text));
    return codec.decode(codec.encode(record)).toString();
  }

  private ClassLoader compileModule(Map<String, String> sources) throws IOException {
    Path classes = directory.resolve("classes");
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-cp", classes.toString(), "-d", classes.toString()));
    for (Map.Entry<String, String> source : sources.entrySet()) {
      Path file = directory.resolve(source.getKey() + ".java");
      arguments.add(Files.writeString(file, source.getValue()).toString());
    }
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    assertThat(javac.run(System.out, System.err, arguments.toArray(String[]::new))).isZero();
    ModuleLayer boot = ModuleLayer.boot();
    Configuration modules =
        boot.configuration().resolve(ModuleFinder.of(classes), ModuleFinder.of(), Set.of("shop"));
    return boot.defineModulesWithOneLoader(modules, null).findLoader("shop");
  }
}
