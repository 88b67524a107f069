package io.kvlite.cli.load;

import com.fasterxml.jackson.core.JsonGenerator;
import io.kvlite.cli.format.DumpFormat;
import io.kvlite.cli.format.SafeJson;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The rows that a load passed over, as JSON Lines: each has its line, its fault and its text. */
final class RejectsFile implements Closeable {
  private final JsonGenerator json;
  private long rows;
  private String firstFault = "";

  RejectsFile(Path file) throws IOException {
    json = SafeJson.generator(Files.newOutputStream(file));
  }

  void add(BadLine why, String row) throws IOException {
    json.writeStartObject();
    json.writeNumberField("line", why.line);
    json.writeStringField("error", why.reason);
    if (DecodingReader.hasBadByte(row)) {
      json.writeBinaryField("row" + DumpFormat.BASE64, DecodingReader.originalBytes(row));
    } else {
      json.writeStringField("row", row);
    }
    SafeJson.endLine(json);
    if (rows++ == 0) {
      firstFault = String.valueOf(why.getMessage());
    }
  }

  String firstFault() {
    return firstFault;
  }

  long rows() {
    return rows;
  }

  void flush() throws IOException {
    json.flush();
  }

  @Override
  public void close() throws IOException {
    json.close();
  }
}
