package io.kvlite.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class CompressedInputTest extends CommandFixture {
  private static byte[] pack(String extension, byte[] plain) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (OutputStream out =
        switch (extension) {
          case "gz" -> new GZIPOutputStream(packed);
          case "bz2" -> new BZip2CompressorOutputStream(packed, 1);
          case "xz" -> new XZOutputStream(packed, new LZMA2Options(0));
          default -> new ZstdOutputStream(packed);
        }) {
      out.write(plain);
    }
    return packed.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bz2", "xz", "zst"})
  void joinedStreamsAreReadAndTheNameWithinCounts(String extension) throws IOException {
    var joined = new ByteArrayOutputStream();
    joined.write(pack(extension, "a\tx,y\n".getBytes(UTF_8)));
    joined.write(pack(extension, "b\tx,z\n".getBytes(UTF_8)));
    ok("load", db, Files.write(dir.resolve("rows.tsv." + extension), joined.toByteArray()));
    assertThat(ok("scan", db)).isEqualTo("a\tx,y\nb\tx,z\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bz2", "xz", "zst"})
  void aFileThatIsCutShortLoadsNothing(String extension) throws IOException {
    String rows = IntStream.range(0, 30_000).mapToObj(i -> i + ",v\n").collect(joining());
    byte[] packed = pack(extension, rows.getBytes(UTF_8));
    Path file = Files.write(dir.resolve("rows"), Arrays.copyOf(packed, packed.length - 3));
    assertThat(fails(3, "load", db, file))
        .containsPattern("rows: the (gzip|bzip2|xz|Zstandard) data ")
        .contains("nothing was loaded");
    assertThat(db).doesNotExist();
  }

  @Test
  void whatIsWithinIsNamed() throws IOException {
    stdin = pack("gz", ("a.csv" + "\0".repeat(252) + "ustar\0").getBytes(UTF_8));
    assertThat(fails(3, "load", db, "-")).contains("a tar archive");
    stdin = pack("xz", stdin);
    assertThat(fails(3, "load", db, "-")).contains("compressed twice");
  }
}
