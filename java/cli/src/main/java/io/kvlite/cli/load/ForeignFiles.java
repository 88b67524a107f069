package io.kvlite.cli.load;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Names the files that {@code load} cannot read, by their first bytes, and says what to do. */
final class ForeignFiles {
  private record FileSignature(Pattern start, String advice) {
    FileSignature(String start, String advice) {
      this(Pattern.compile(start, Pattern.DOTALL), advice);
    }
  }

  private static final String UNPACK = "; unpack it first";
  private static final String EXPORT = "; export it as CSV or JSON Lines";

  /** No table begins like any of these: each has a control character, or is long. */
  private static final List<FileSignature> SIGNATURES =
      List.of(
          new FileSignature(
              "PK(\\x03\\x04|\\x05\\x06)",
              "a ZIP archive or a workbook; unpack it, or save it as CSV"),
          new FileSignature("\\xd0\\xcf\\x11\\xe0", "an Excel workbook; save it as CSV"),
          new FileSignature(
              "SQLite format 3\\x00", "a SQLite file; pipe in the output of sqlite3 -csv"),
          new FileSignature(".{8}DUCK.\\x00", "a DuckDB database" + EXPORT),
          new FileSignature("PAR1\\x15", "a Parquet file" + EXPORT),
          new FileSignature("ARROW1\\x00", "an Arrow file" + EXPORT),
          new FileSignature("Obj\\x01", "an Avro file" + EXPORT),
          new FileSignature("ORC[\\x00-\\x08\\x11]", "an ORC file" + EXPORT),
          new FileSignature("\\x89HDF", "an HDF5 file" + EXPORT),
          new FileSignature("\\x93NUMPY", "a NumPy array" + EXPORT),
          new FileSignature("\\x80[\\x02-\\x05][\\x95}\\](]", "a Python pickle" + EXPORT),
          new FileSignature("PGDMP\\x01", "a PostgreSQL archive" + EXPORT),
          new FileSignature(
              ".{12,16}\\xde\\xc0\\xef\\xbe", "an LMDB database; pipe in the output of mdb_dump"),
          new FileSignature(".{16}\\xed\\xda\\x0c\\xed", "a bbolt database" + EXPORT),
          new FileSignature(
              "(#TS:\\d+\\r\\n)?\\*\\d+\\r\\n\\$\\d+\\r\\n[A-Za-z]+\\r\\n[$*]",
              "a Redis append-only file; send it to 'kvlite serve' with redis-cli --pipe"),
          new FileSignature(".{257}ustar(\\x00|  \\x00)", "a tar archive" + UNPACK),
          new FileSignature("7z\\xbc\\xaf", "a 7-Zip archive" + UNPACK),
          new FileSignature("Rar!\\x1a", "a RAR archive" + UNPACK),
          new FileSignature("\\x04\\x22\\x4d\\x18", "compressed with LZ4" + UNPACK),
          new FileSignature("\\xff\\x06\\x00\\x00sNaPpY", "compressed with Snappy" + UNPACK),
          new FileSignature("LZIP\\x01", "compressed with lzip" + UNPACK),
          new FileSignature(
              "\\x5d\\x00\\x00[^\\x00]?\\x00.{0,2}\\xff", "compressed with LZMA" + UNPACK),
          new FileSignature("\\x1f\\x9d", "compressed with compress" + UNPACK),
          new FileSignature(
              "\\x1f\\x8b|BZh\\d1AY&SY|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd",
              "compressed twice" + UNPACK),
          new FileSignature("%PDF-\\d\\.\\d[\\r\\n]", "a PDF document, not a table"),
          new FileSignature("\\x89PNG", "a PNG image, not a table"),
          new FileSignature("\\xff\\xd8\\xff", "a JPEG image, not a table"),
          new FileSignature("GIF8[79]a.{0,8}[\\x00-\\x08]", "a GIF image, not a table"),
          new FileSignature(
              "\\x7fELF|\\xca\\xfe\\xba\\xbe|MZ\\x90\\x00", "an executable program, not a table"));

  /** Text in UTF-16 or UTF-32 has NULs too, but they all fall on the same side of a pair. */
  private static final Pattern WIDE_TEXT =
      Pattern.compile(
          "(?s)\\xff\\xfe|\\xfe\\xff|\\x00\\x00\\xfe\\xff"
              + "|([^\\x00]\\x00{1,3}){3}|(\\x00{1,3}[^\\x00]){3}");

  /** A line of ldb's, and then a NUL or a byte that UTF-8 never has there. */
  private static final Pattern BINARY_LDB =
      Pattern.compile(
          "(?s)(?=[^\\n]* ==> )(?:[\\x80-\\xbf]|.*?(?:[\\x00\\xc0\\xc1\\xf5-\\xff]"
              + "|[\\x00-\\x7f][\\x80-\\xbf]|[\\xc2-\\xf4][^\\x80-\\xbf]))");

  private static final Pattern NOT_TEXT = Pattern.compile("[\\x00-\\x08\\x0e-\\x1a]");

  private ForeignFiles() {}

  /** Throws if a file with this {@linkplain PeekingStream#head start} is no text to load. */
  static void refuse(String head, @Nullable Charset encoding) throws IOException {
    for (FileSignature signature : SIGNATURES) {
      if (signature.start.matcher(head).lookingAt()) {
        throw new IOException("this is " + signature.advice);
      }
    }
    if (encoding == null && BINARY_LDB.matcher(head).lookingAt()) {
      throw new IOException(
          "this is like ldb's output, but not UTF-8 text; run ldb with --hex, or name the --encoding");
    }
    if (encoding == null
        && head.indexOf(0) >= 0
        && NOT_TEXT.matcher(head).results().count() > head.length() / 20
        && !WIDE_TEXT.matcher(head).lookingAt()) {
      throw new IOException(
          "this is binary data of an unknown kind; if it is text, name its --encoding");
    }
  }
}
