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
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes a dump: a header, a line for each entry, and their count. */
public final class DumpWriter<K, V> {
  private static final JsonFactory JSON =
      new JsonFactoryBuilder()
          .characterEscapes(new TerminalSafeEscapes())
          .rootValueSeparator("")
          .build();

  private final JsonGenerator json;
  private final TextSchema<K, V> schema;
  private long entries;

  public DumpWriter(OutputStream out, TextSchema<K, V> schema, boolean encrypted)
      throws IOException {
    this.schema = schema;
    json = JSON.createGenerator(new OutputStreamWriter(out, UTF_8));
    json.writeStartObject();
    json.writeNumberField(DumpFormat.FORMAT, DumpFormat.VERSION);
    json.writeStringField(DumpFormat.KEY_CODEC, schema.keys().codec().name());
    json.writeStringField(DumpFormat.VALUE_CODEC, schema.values().codec().name());
    json.writeBooleanField(DumpFormat.ENCRYPTED, encrypted);
    endLine();
  }

  /** Adds an entry, and returns how many there are by now. */
  public long add(Map.Entry<K, V> entry, Optional<Instant> expiry) throws IOException {
    json.writeStartObject();
    write(DumpFormat.KEY, schema.keys(), entry.getKey());
    write(DumpFormat.VALUE, schema.values(), entry.getValue());
    if (expiry.isPresent()) {
      json.writeStringField(DumpFormat.EXPIRES, expiry.get().toString());
    }
    endLine();
    return ++entries;
  }

  private <T> void write(String name, TextCodec<T> codec, T object) throws IOException {
    byte[] bytes = codec.format(object, Notation.PLAIN);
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

  /** Marks the dump as whole. */
  public void finish() throws IOException {
    json.writeStartObject();
    json.writeNumberField(DumpFormat.ENTRIES, entries);
    endLine();
    json.flush();
  }

  private void endLine() throws IOException {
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
