package io.kvlite.product;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Options;
import io.kvlite.db.WriteBatch;
import io.kvlite.db.WriteOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A system-call trace shows that sync writes reach the disk, and that others do not wait for it.
 */
class DBSyncTest {
  @TempDir Path dir;

  static final class Writer {
    public static void main(String[] arguments) {
      Options options = Options.defaults().writeBufferSize(Long.parseLong(arguments[1]));
      try (var db = DB.open(options, Path.of(arguments[0]), Codec.STRING, Codec.STRING)) {
        db.put("first", "1");
        step("default", () -> db.put("a", "1"));
        step("put", () -> db.put(WriteOptions.SYNC, "b", "2"));
        step("del", () -> db.del(WriteOptions.SYNC, "a"));
        step("batch", () -> db.write(WriteOptions.SYNC, new WriteBatch<String, String>().del("b")));
        db.put("unsynced", "3");
        step("barrier", () -> db.write(WriteOptions.SYNC, new WriteBatch<>()));
        db.put("unsynced", "4");
        step("flush", db::flush);
      }
    }

    private static void step(String name, Runnable write) {
      System.out.println("begin-" + name);
      write.run();
      System.out.println("end-" + name);
    }
  }

  private String trace(long buffer) throws Exception {
    Needs.program("strace");
    Path trace = dir.resolve("trace");
    List<String> strace =
        List.of(
            "strace",
            "-fy",
            "--seccomp-bpf",
            "-etrace=fsync,fdatasync,write,unlink,unlinkat",
            "-o" + trace);
    Child.Result result =
        Child.run(Needs.concat(strace, Child.java(Writer.class, dir.resolve("db"), buffer)));
    assertThat(result.exit()).as(result.err()).isZero();
    return Files.readString(trace, ISO_8859_1);
  }

  private static String during(String trace, String step) {
    return trace.substring(trace.indexOf("begin-" + step), trace.indexOf("end-" + step));
  }

  private static void assertSyncsOnlyWhenAsked(String trace, String file) {
    String writer = trace.replaceAll("(?s).*\n(\\d+ )[^\n]*begin-default.*", "$1");
    assertThat(writer).as("the id of the thread that writes").matches("\\d+ ");
    assertThat(during(trace, "default")).doesNotContainPattern("(?m)^" + writer + ".*sync\\(");
    for (String step : List.of("put", "del", "batch", "barrier")) {
      assertThat(during(trace, step)).as(step).containsPattern("sync\\(\\d+<[^>]*/" + file + ">");
    }
  }

  @Test
  void throughTheWriteBuffer() throws Exception {
    String trace = trace(1 << 20);
    assertSyncsOnlyWhenAsked(trace, "00000001.log");
    assertThat(during(trace, "put")).as("the log's name").containsPattern("sync\\(\\d+<[^>]*/db>");
    assertThat(during(trace, "flush"))
        .as("the log goes after the commit is synced")
        .containsPattern("(?s)sync\\(\\d+<[^>]*-wal>.*unlink[^\n]*00000001.log");
  }

  @Test
  void straightToSqlite() throws Exception {
    assertSyncsOnlyWhenAsked(trace(0), "data.sqlite-wal");
  }
}
