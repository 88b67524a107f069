package io.kvlite.cli.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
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
 * after a high one or as a {@linkplain #hasBadByte bad byte}.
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

  /** A byte that is not UTF-8 can be kept as this lone surrogate plus the byte. */
  private static final int BAD_BYTE = 0xDD00;

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
  private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
  private final boolean keepsBadBytes;
  private boolean ended;
  private long line = 1;
  private char last = '\n';

  /**
   * Decodes as a byte-order mark says, or else as the user does, or else as UTF-8.
   *
   * @param keepBadBytes whether to leave it to the caller to refuse what is not UTF-8
   */
  DecodingReader(InputStream in, @Nullable Charset charset, boolean keepBadBytes)
      throws IOException {
    this.in = in;
    byte[] start = in.readNBytes(16);
    bytes.put(start).flip();
    String hex = HexFormat.of().formatHex(start);
    var mark = MARKS.stream().filter(known -> hex.startsWith(known.getKey())).findFirst();
    mark.ifPresent(found -> bytes.position(found.getKey().length() / 2));
    Charset unmarked = charset == null ? UTF_8 : charset;
    decoder = mark.map(found -> Charset.forName(found.getValue())).orElse(unmarked).newDecoder();
    keepsBadBytes = keepBadBytes && decoder.charset().equals(UTF_8);
  }

  /** Whether some of this reader's text stands for a byte that is not UTF-8. */
  static boolean hasBadByte(String text) {
    return text.codePoints().anyMatch(DecodingReader::isBadByte);
  }

  private static boolean isBadByte(int codePoint) {
    return (codePoint & ~0xFF) == BAD_BYTE;
  }

  static BadLine badByte(long line) {
    return new BadLine(
        line, "the row is not UTF-8; name the file's encoding, as in --encoding windows-1252");
  }

  /** The bytes that a text with bad bytes was read from. */
  static byte[] originalBytes(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int c : text.codePoints().toArray()) {
      bytes.writeBytes(
          isBadByte(c) ? new byte[] {(byte) c} : Character.toString(c).getBytes(UTF_8));
    }
    return bytes.toByteArray();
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
    char[] text = chars.array();
    int end = chars.limit();
    for (int i = 0; i < end; i++) {
      if (text[i] <= '\r' || text[i] >= Character.MIN_LOW_SURROGATE) {
        inspect(text[i], i == 0 ? last : text[i - 1]);
      }
    }
    last = end == 0 ? last : text[end - 1];
    if (result.isError() && keepsBadBytes) {
      if (end == 0) { // Otherwise the text before it goes first, and the error comes again.
        last = (char) (BAD_BYTE | (bytes.get() & 0xFF));
        chars.clear().put(last).flip();
      }
    } else if (result.isError()) {
      throw new BadLine(
          line,
          "the byte 0x%02X is not %s text; name the file's encoding, as in --encoding windows-1252"
              .formatted(bytes.get(), decoder.charset()));
    }
  }

  private void inspect(char c, char previous) {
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
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
