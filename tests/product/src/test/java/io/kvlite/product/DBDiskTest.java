package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.DBException;
import io.kvlite.db.Options;
import io.kvlite.db.Status;
import io.kvlite.db.WriteBatch;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Disks that are full or read-only, and files that we may not touch. */
class DBDiskTest {
  @TempDir Path dir;

  private static DB<Integer, byte[]> open(Options options, Path path) {
    return DB.open(options, path, Codec.INT, Codec.BYTES);
  }

  static final class Filler {
    private static WriteBatch<Integer, byte[]> batch(int number) {
      WriteBatch<Integer, byte[]> batch = new WriteBatch<>();
      IntStream.range(0, 100).forEach(i -> batch.put(100 * number + i, new byte[500]));
      return batch;
    }

    /** Returns how many batches there are when the disk is full. */
    private static int fill(DB<Integer, byte[]> db, int from) {
      for (int number = from; number < 1000; number++) {
        try {
          db.write(batch(number));
        } catch (DBException e) {
          assertThat(e.status().type()).isEqualTo(Status.Type.IO_ERROR);
          assertThat(e).hasMessageFindingMatch("No space left on device|disk is full");
          assertThat(db.count()).isEqualTo(100L * number);
          return number;
        }
      }
      throw new AssertionError("the disk never filled");
    }

    public static void main(String[] arguments) throws IOException {
      Path disk = Path.of(arguments[0]);
      Options options = Options.defaults().writeBufferSize(Long.parseLong(arguments[1]));
      // The first frees more than the background thread could take before the next write comes.
      Path first = Files.write(disk.resolve("first"), new byte[12 << 20]);
      Path second = Files.write(disk.resolve("second"), new byte[48 << 20]);
      DB<Integer, byte[]> db = open(options, disk.resolve("db"));
      int before = fill(db, 0);
      Files.delete(first);
      int after = fill(db, before);
      assertThat(after).as("writes resume without a reopen").isGreaterThan(before);
      try {
        db.close();
      } catch (DBException noRoomForTheLastMerge) {
        assertThat(noRoomForTheLastMerge).hasMessageContaining("disk is full");
      }
      Files.delete(second);
      try (DB<Integer, byte[]> again = open(options, disk.resolve("db"))) {
        assertThat(again.count()).isEqualTo(100L * after);
        assertThat(again.check()).isEmpty();
      }
    }
  }

  /** The disk fills under SQLite's commit, under a merge, and under the write log. */
  @ParameterizedTest
  @ValueSource(longs = {0, 512 << 10, 64 << 20})
  void aFullDiskIsAnErrorThatLosesNothing(long buffer) throws Exception {
    String mount = "mount -t tmpfs -o size=64m none " + dir;
    Child.Result result = Child.run(Needs.ownMounts(mount, Child.java(Filler.class, dir, buffer)));
    assertThat(result.exit()).as(result.err()).isZero();
  }

  static final class Opener {
    public static void main(String[] arguments) {
      Options options = Options.defaults().readOnly(arguments[1].equals("read"));
      try {
        DB<Integer, byte[]> db = open(options, Path.of(arguments[0]));
        if (arguments[1].equals("crash")) {
          db.put(2, new byte[2]);
          db.flush();
          db.put(3, new byte[3]);
          Runtime.getRuntime().halt(0);
        }
        System.out.print(db.count());
        db.close();
      } catch (DBException e) {
        System.out.print(e.status().type() + " " + e.getMessage());
      }
    }
  }

  private static String tryTo(String what, Path path) throws Exception {
    return Child.run(Needs.noPrivileges(Child.java(Opener.class, path, what))).out();
  }

  private static void chmod(Path path, String permissions) throws IOException {
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions));
  }

  @BeforeEach
  void createADatabase() {
    try (DB<Integer, byte[]> db = open(Options.defaults(), dir)) {
      db.put(1, new byte[1]);
    }
  }

  @Test
  void noPermissionIsNamed() throws Exception {
    Path data = dir.resolve("data.sqlite");
    byte[] before = Files.readAllBytes(data);
    String refusal = "IO_ERROR " + dir;
    chmod(data, "r--r--r--");
    assertThat(tryTo("write", dir)).startsWith(refusal).contains("no permission to write");
    chmod(data, "---------");
    assertThat(tryTo("read", dir)).startsWith(refusal).contains("Permission denied");
    chmod(data, "rw-------");
    chmod(dir, "r-x------");
    assertThat(tryTo("write", dir)).startsWith(refusal).containsIgnoringCase("permission");
    assertThat(tryTo("write", dir.resolve("new")))
        .startsWith(refusal)
        .contains("Permission denied");
    chmod(dir, "---------");
    assertThat(tryTo("read", dir)).startsWith(refusal).contains("Permission denied");
    chmod(dir, "rwx------");
    assertThat(data).hasBinaryContent(before);
  }

  @Test
  void aReadOnlyMountCanBeReadEvenAfterACrash() throws Exception {
    String mount = "mount -o bind,ro " + dir + " " + dir;
    List<String> reader = Needs.ownMounts(mount, Child.java(Opener.class, dir, "read"));
    assertThat(Child.run(reader).out()).isEqualTo("1");
    Child.run(Child.java(Opener.class, dir, "crash"));
    assertThat(Child.run(reader).out()).isEqualTo("3");
  }

  @Test
  void aKilledProcesssTemporaryDatabaseGoesWithTheNextOne() throws Exception {
    Path temp = Files.createDirectory(dir.resolve("temp"));
    List<String> options = List.of("-Djava.io.tmpdir=" + temp);
    Supplier<File[]> databases =
        () -> temp.toFile().listFiles((d, name) -> name.contains("temporary"));
    Child.run(Child.java(options, Opener.class, "", "crash"));
    assertThat(databases.get()).hasSize(1);
    assertThat(Child.run(Child.java(options, Opener.class, "", "write")).out()).isEqualTo("0");
    assertThat(databases.get()).isEmpty();
  }
}
