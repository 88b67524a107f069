package io.kvlite.cli.load;

import com.github.luben.zstd.ZstdInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** The compressed formats that are read directly. Each may be several streams, joined. */
enum Compression {
  GZIP("gzip", "\\x1f\\x8b"),
  BZIP2("bzip2", "BZh[1-9](1AY&SY|\\x17rE8P\\x90)"),
  XZ("xz", "\\xfd7zXZ\\x00"),
  // The second form is a frame to skip, with which pzstd begins.
  ZSTANDARD("Zstandard", "\\x28\\xb5\\x2f\\xfd|[\\x50-\\x5f]\\x2a\\x4d\\x18");

  private static final Pattern EXTENSION = Pattern.compile("(?i)\\.(gz|gzip|bz2|xz|zstd?)$");

  private final String title;
  private final Pattern signature;

  Compression(String title, String signature) {
    this.title = title;
    this.signature = Pattern.compile(signature);
  }

  /** The content of a stream, unpacked if its first bytes say that it is compressed. */
  static PeekingStream unpack(InputStream in) throws IOException {
    PeekingStream stream = new PeekingStream(in);
    for (Compression compression : values()) {
      if (compression.signature.matcher(stream.head()).lookingAt()) {
        return new PeekingStream(new UnpackingStream(compression, stream));
      }
    }
    return stream;
  }

  /** The name that a file had before it was compressed. */
  static String plainName(String fileName) {
    return EXTENSION.matcher(fileName).replaceFirst("");
  }

  /** Says of a library's failure what was being read. */
  private static final class UnpackingStream extends InputStream {
    private final Compression compression;
    private final InputStream plain;

    UnpackingStream(Compression compression, InputStream packed) throws IOException {
      this.compression = compression;
      try {
        plain =
            switch (compression) {
              // The JDK's reader takes a pause in a pipe for the end of joined streams.
              case GZIP ->
                  GzipCompressorInputStream.builder()
                      .setInputStream(packed)
                      .setDecompressConcatenated(true)
                      .get();
              case BZIP2 -> new BZip2CompressorInputStream(packed, true);
              case XZ -> new XZInputStream(packed);
              case ZSTANDARD -> new ZstdInputStream(packed);
            };
      } catch (IOException e) {
        throw damaged(e);
      }
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      try {
        return plain.read(into, offset, length);
      } catch (IOException e) {
        throw damaged(e);
      }
    }

    private IOException damaged(IOException e) {
      String how = e instanceof EOFException ? "is cut short" : "cannot be read: " + e.getMessage();
      return new IOException("the " + compression.title + " data " + how, e);
    }

    @Override
    public void close() throws IOException {
      plain.close();
    }
  }
}
