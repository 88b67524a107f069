package io.kvlite.internal.codec;

import io.kvlite.internal.codec.RecordShape.Component;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Records as text, for a program that lacks their class: their components, as a line of CSV. */
public final class RecordText {
  private final RecordShape shape;

  public RecordText(RecordShape shape) {
    this.shape = shape;
  }

  public String decode(byte[] bytes) {
    Object[] values = shape.decode(bytes);
    StringJoiner line = new StringJoiner(",");
    for (int i = 0; i < values.length; i++) {
      Component component = shape.components().get(i);
      String text =
          component.type() == ComponentType.ENUM
              ? component.constants().get((Integer) values[i])
              : component.type().format(values[i]);
      boolean plain = !text.isEmpty() && text.indexOf(',') < 0 && text.indexOf('"') < 0;
      line.add(plain ? text : '"' + text.replace("\"", "\"\"") + '"');
    }
    return line.toString();
  }

  public byte[] encode(String line) {
    return encode(line, shape.components().size());
  }

  /** The bytes with which the records begin that have these leading components, or none. */
  public byte[] encodeLeading(String line) {
    return line.isEmpty() ? new byte[0] : encode(line, 1);
  }

  private byte[] encode(String line, int fewest) {
    List<String> fields = split(line);
    if (fields.size() < fewest) {
      throw wrongCount("fewer");
    }
    ComponentWriter out = new ComponentWriter();
    for (int i = 0; i < fields.size(); i++) {
      Component component = shape.components().get(i);
      component.write(parse(component, fields.get(i)), out);
    }
    return out.toBytes();
  }

  private static Object parse(Component component, String text) {
    try {
      if (component.type() != ComponentType.ENUM) {
        return component.type().parse(text);
      }
      int ordinal = component.constants().indexOf(text);
      if (ordinal < 0) {
        throw new IllegalArgumentException(
            "it is not one of " + String.join(", ", component.constants()));
      }
      return ordinal;
    } catch (IllegalArgumentException e) {
      throw component.refusal(e);
    }
  }

  private List<String> split(String line) {
    List<String> fields = new ArrayList<>();
    for (int start = 0; start <= line.length(); ) {
      if (fields.size() == shape.components().size()) {
        throw wrongCount("more");
      }
      int end;
      if (line.startsWith("\"", start)) {
        end = endOfQuoted(line, start);
        fields.add(line.substring(start + 1, end - 1).replace("\"\"", "\""));
      } else {
        int comma = line.indexOf(',', start);
        end = comma < 0 ? line.length() : comma;
        fields.add(line.substring(start, end));
      }
      start = end + 1;
    }
    return fields;
  }

  private static int endOfQuoted(String line, int opening) {
    int closing = line.indexOf('"', opening + 1);
    while (closing >= 0 && line.startsWith("\"\"", closing)) {
      closing = line.indexOf('"', closing + 2);
    }
    int end = closing + 1;
    if (closing < 0 || (end < line.length() && line.charAt(end) != ',')) {
      throw new IllegalArgumentException("a component that opens with a quote must end with one");
    }
    return end;
  }

  private IllegalArgumentException wrongCount(String moreOrFewer) {
    List<String> names = shape.components().stream().map(Component::name).toList();
    return new IllegalArgumentException(
        "it has " + moreOrFewer + " components than " + String.join(",", names));
  }
}
