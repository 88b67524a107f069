package io.kvlite.cli.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The text of a user's file. Unlike the JDK's readers it follows a byte-order mark, replaces
 * nothing, and names the line that does not decode. Its text has no NUL, and no low surrogate but
 * after a high one.
 */
final class DecodingReader extends Reader {
  private static final char MARK = '\uFEFF';

  /** UTF-32LE's mark begins with UTF-16LE's. */
  private static final List<Map.Entry<String, String>> MARKS =
      List.of(
          Map.entry("efbbbf", "UTF-8"),
          Map.entry("fffe0000", "UTF-32LE"),
          Map.entry("0000feff", "UTF-32BE"),
          Map.entry("fffe", "UTF-16LE"),
          Map.entry("feff", "UTF-16BE"));

  private static final Map<String, String> NOT_TEXT =
      Map.of(
          "1f8b", "this is compressed with gzip; pipe it in through zcat",
          "504b0304", "this is a ZIP archive or a workbook; unpack it, or save it as CSV",
          "d0cf11e0", "this is an Excel workbook; save it as CSV",
          "53514c69746520666f726d6174203300", "this is a SQLite file; pipe in a dump of it");

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
  private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
  private boolean ended;
  private long line = 1;
  private char previous = '\n';

  /** Decodes as a byte-order mark says, or else as the user does, or else as UTF-8. */
  DecodingReader(InputStream in, @Nullable Charset charset) throws IOException {
    this.in = in;
    byte[] start = in.readNBytes(16);
    bytes.put(start).flip();
    String hex = HexFormat.of().formatHex(start);
    NOT_TEXT.forEach(
        (signature, cause) -> {
          if (hex.startsWith(signature)) {
            throw new BadLine(1, cause);
          }
        });
    var mark = MARKS.stream().filter(known -> hex.startsWith(known.getKey())).findFirst();
    mark.ifPresent(found -> bytes.position(found.getKey().length() / 2));
    Charset unmarked = charset == null ? UTF_8 : charset;
    decoder = mark.map(found -> Charset.forName(found.getValue())).orElse(unmarked).newDecoder();
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended && !bytes.hasRemaining()) {
        return -1;
      }
      decodeMore();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  private void decodeMore() throws IOException {
    if (!ended) {
      int count = in.read(bytes.compact().array(), bytes.position(), bytes.remaining());
      ended = count < 0;
      bytes.position(bytes.position() + Math.max(0, count)).flip();
    }
    CoderResult result = decoder.decode(bytes, chars.clear(), ended);
    chars.flip();
    for (int i = 0; i < chars.limit(); i++) {
      inspect(chars.get(i));
    }
    if (result.isError()) {
      throw new BadLine(
          line,
          "the byte 0x%02X is not %s text; name the file's encoding, as in --encoding windows-1252"
              .formatted(bytes.get(), decoder.charset()));
    }
  }

  private void inspect(char c) {
    if (c == '\r' || (c == '\n' && previous != '\r')) {
      line++;
    } else if (c == 0) {
      throw new BadLine(
          line, "a NUL character; if this is text, try --encoding UTF-16LE or UTF-16BE");
    } else if (c == MARK && (previous == '\n' || previous == '\r')) {
      throw new BadLine(line, "another byte-order mark; load joined files one by one");
    } else if (Character.isLowSurrogate(c) && !Character.isHighSurrogate(previous)) {
      // The JDK's UTF-32 lets it through.
      throw new BadLine(line, "half of a surrogate pair");
    }
    previous = c;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
