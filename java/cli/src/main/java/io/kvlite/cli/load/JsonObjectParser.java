package io.kvlite.cli.load;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import io.kvlite.cli.console.Escapes;
import io.kvlite.cli.format.DumpFormat;
import io.kvlite.cli.format.Notation;
import io.kvlite.db.DB;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A position among JSON objects, through Jackson. They follow one another or fill an array, which
 * may lie within other objects.
 */
final class JsonObjectParser {
  /** Room for the largest value in Base64. */
  private static final int MAX_CHARACTERS = 384 << 20;

  private static final int MAX_DEPTH = 100;

  static final JsonFactory JSON =
      new JsonFactoryBuilder()
          // Its table of names would grow with the file.
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxStringLength(MAX_CHARACTERS)
                  .maxNameLength(4 * DB.MAX_KEY_SIZE)
                  .build())
          .build();

  /** A string's content, or the JSON of anything else, with numbers as they were written. */
  record JsonMember(String text, boolean isString) {
    boolean isNull() {
      return !isString && text.equals("null");
    }
  }

  /** A step of parsing. */
  private interface JsonStep<T extends @Nullable Object> {
    T take() throws IOException;
  }

  private final JsonParser parser;
  private final long linesBefore;
  private final Map<String, JsonMember> members = new LinkedHashMap<>();
  private long line;
  private long characters;

  JsonObjectParser(Reader text, long linesBefore) throws IOException {
    parser = JSON.createParser(text);
    this.linesBefore = linesBefore;
    line = linesBefore + 1;
  }

  /** The line where the current object begins. */
  long line() {
    return line;
  }

  /** The current object's members that have not been taken. */
  Map<String, JsonMember> members() {
    return members;
  }

  /** Removes a member that must be there, and returns its text. */
  String take(String name) {
    JsonMember member = members.remove(name);
    if (member == null) {
      throw bad("the object has no member " + Escapes.quote(name));
    }
    return textOf(name, member);
  }

  String textOf(String name, JsonMember member) {
    if (member.isNull()) {
      throw bad("the member " + Escapes.quote(name) + " is null, which cannot be stored");
    }
    return member.text;
  }

  /** Removes a member that is text, or Base64 under a name that says so, and returns its bytes. */
  byte[] takeBytes(String name) {
    boolean binary = members.containsKey(name + DumpFormat.BASE64);
    String text = take(binary ? name + DumpFormat.BASE64 : name);
    try {
      return binary ? Base64.getDecoder().decode(text) : Notation.PLAIN.parse(text);
    } catch (IllegalArgumentException e) {
      throw bad("the " + name + " " + (binary ? "is not Base64" : e.getMessage()));
    }
  }

  /** Some members as the text of an object. */
  static String toText(Map<String, JsonMember> members) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      json.writeStartObject();
      for (Map.Entry<String, JsonMember> member : members.entrySet()) {
        json.writeFieldName(member.getKey());
        if (member.getValue().isString()) {
          json.writeString(member.getValue().text());
        } else {
          json.writeRawValue(member.getValue().text());
        }
      }
    }
    return text.toString();
  }

  BadLine bad(String cause) {
    return new BadLine(line, cause);
  }

  /**
   * Moves to the next object at the top, or in an array there, and returns whether there is one.
   */
  boolean next() throws IOException {
    JsonToken token = nextToken();
    while (token == JsonToken.END_ARRAY
        || (token == JsonToken.START_ARRAY && parser.getParsingContext().getParent().inRoot())) {
      token = nextToken();
    }
    if (token != null) {
      readObject();
    }
    return token != null;
  }

  /** Moves by one token, for those who look for the objects; null at the end of the text. */
  @Nullable JsonToken nextToken() throws IOException {
    JsonToken token = explaining(parser::nextToken);
    if (token != null) {
      line = linesBefore + parser.currentTokenLocation().getLineNr();
    }
    return token;
  }

  /** The name of the member that the current token belongs to. */
  String name() throws IOException {
    return parser.currentName();
  }

  /** Moves to the end of the object or array that the current token begins, if it begins one. */
  void skip() throws IOException {
    explaining(parser::skipChildren);
  }

  /** Reads the value that the current token begins. */
  JsonMember readValue() throws IOException {
    characters = 0;
    return explaining(this::value);
  }

  /** Reads the members of the object that the current token must begin. */
  void readObject() throws IOException {
    explaining(this::fillMembers);
  }

  private <T extends @Nullable Object> T explaining(JsonStep<T> step) throws IOException {
    try {
      return step.take();
    } catch (JsonEOFException e) {
      throw bad("the JSON is cut short");
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
      // Jackson ends some messages with advice for programmers.
      String cause =
          e.getOriginalMessage()
              .replaceAll("(?s)(: enable `| \\(not recog| \\(for |, from `).*", "");
      long where = linesBefore + at.getLineNr();
      boolean begunAbove = where > line && !parser.getParsingContext().inRoot();
      throw new BadLine(
          where, "bad JSON" + (begunAbove ? " after line " + line : "") + ": " + cause);
    }
  }

  private Map<String, JsonMember> fillMembers() throws IOException {
    if (!parser.isExpectedStartObjectToken()) {
      throw bad("expected a JSON object such as {\"key\": \"a\", \"value\": \"1\"}");
    }
    members.clear();
    characters = 0;
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      if (members.put(name, value()) != null) {
        throw bad("the member " + Escapes.quote(name) + " comes twice");
      }
      if (members.size() > CsvRowParser.MAX_COLUMNS) {
        throw bad("the object is over the limit of " + CsvRowParser.MAX_COLUMNS + " members");
      }
    }
    return members;
  }

  private JsonMember value() throws IOException {
    JsonToken token = parser.currentToken();
    String text = token.isStructStart() ? nested() : tokenText();
    return new JsonMember(text, token == JsonToken.VALUE_STRING);
  }

  private String nested() throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      do {
        String token = tokenText();
        if (parser.currentToken().isNumeric()) {
          json.writeNumber(token);
        } else {
          json.copyCurrentEvent(parser);
        }
      } while (!json.getOutputContext().inRoot() && parser.nextToken() != null);
    }
    return text.toString();
  }

  private String tokenText() throws IOException {
    String text = parser.getText();
    characters += text.length() + 1;
    if (characters > MAX_CHARACTERS) {
      throw bad("the object is over the limit of " + MAX_CHARACTERS + " characters");
    }
    return text;
  }
}
