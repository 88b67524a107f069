package io.kvlite.cli.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import io.kvlite.cli.console.Escapes;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import org.jspecify.annotations.Nullable;

/** Writes JSON that is safe to print on a terminal. */
public final class SafeJson {
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .characterEscapes(new TerminalSafeEscapes())
          .rootValueSeparator("")
          .build();

  private SafeJson() {}

  /** A generator that puts nothing between values. Closing it closes the stream. */
  public static JsonGenerator generator(OutputStream out) throws IOException {
    return FACTORY.createGenerator(new OutputStreamWriter(out, UTF_8));
  }

  /** Writes a key or a value as a member: a number, a string, or Base64 if it is not UTF-8. */
  static <T> void write(
      JsonGenerator json, String name, TextCodec<T> codec, T object, Notation notation)
      throws IOException {
    byte[] bytes = codec.format(object, notation);
    String text = TextCodec.asText(bytes).orElse(null);
    if (text == null) {
      json.writeBinaryField(name + DumpFormat.BASE64, bytes);
    } else if (codec.isNumber() && !(object instanceof Double real && !Double.isFinite(real))) {
      json.writeFieldName(name);
      json.writeNumber(text);
    } else {
      json.writeStringField(name, text);
    }
  }

  /** Ends an object and its line. */
  public static void endLine(JsonGenerator json) throws IOException {
    json.writeEndObject();
    json.writeRaw('\n');
  }

  /** JSON itself lets through some characters that drive a terminal. */
  private static final class TerminalSafeEscapes extends CharacterEscapes {
    private static final long serialVersionUID = 1;
    private static final int DELETE = 0x7F;

    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      codes[DELETE] = ESCAPE_STANDARD;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int c) {
      return Escapes.isControl(c) ? new SerializedString("\\u%04X".formatted(c)) : null;
    }
  }
}
