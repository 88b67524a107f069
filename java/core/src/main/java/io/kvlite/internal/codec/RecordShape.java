package io.kvlite.internal.codec;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * All that gives a record's bytes their meaning, which is also its codec's name: {@code
 * kvlite.record(customer string, state enum(NEW|PAID))}. The components' names belong to it, since
 * they alone tell that two of one type have changed places. The names of classes do not.
 */
public record RecordShape(List<Component> components) {
  /** The most characters in a name. */
  public static final int LONGEST_NAME = 65_536;

  private static final String START = "kvlite.record(";
  private static final Pattern COMPONENT =
      Pattern.compile("([^ ,()|]+) ([a-z]+)(?:\\(([^,()]*)\\))?");

  /**
   * One part of a record.
   *
   * @param constants an enum's, in order; none for another type
   */
  public record Component(String name, ComponentType type, List<String> constants) {
    private static Component of(RecordComponent declared) {
      Class<?> javaType = declared.getType();
      ComponentType type = ComponentType.of(javaType).orElseThrow(() -> unsupported(declared));
      Object[] constants = javaType.isEnum() ? javaType.getEnumConstants() : new Object[0];
      List<String> names = Arrays.stream(constants).map(each -> ((Enum<?>) each).name()).toList();
      return new Component(declared.getName(), type, names);
    }

    private static IllegalArgumentException unsupported(RecordComponent declared) {
      return new IllegalArgumentException(
          ("the component \"%s\" of %s has the type %s, but a key can hold only String, byte[],"
                  + " boolean, byte, short, int, long, double, UUID, Instant, LocalDate and enums")
              .formatted(
                  declared.getName(),
                  declared.getDeclaringRecord().getName(),
                  declared.getGenericType().getTypeName()));
    }

    private static Optional<Component> parse(String text) {
      Matcher parts = COMPONENT.matcher(text);
      if (!parts.matches()) {
        return Optional.empty();
      }
      String listed = parts.group(3);
      List<String> constants =
          listed == null || listed.isEmpty() ? List.of() : List.of(listed.split("\\|", -1));
      return Arrays.stream(ComponentType.values())
          .map(type -> new Component(parts.group(1), type, constants))
          .filter(component -> component.toString().equals(text))
          .findAny();
    }

    private boolean canRead(Component stored) {
      int known = stored.constants.size();
      return name.equals(stored.name)
          && type == stored.type
          && constants.size() >= known
          && constants.subList(0, known).equals(stored.constants);
    }

    /** Writes a value of its type, which for an enum is an ordinal. */
    void write(Object value, ComponentWriter out) {
      try {
        type.write(value, out);
      } catch (IllegalArgumentException e) {
        throw refusal(e);
      }
    }

    private Object read(ComponentReader in) {
      try {
        return type == ComponentType.ENUM ? in.below(constants.size(), Short.BYTES) : type.read(in);
      } catch (IllegalArgumentException e) {
        throw refusal(e);
      }
    }

    IllegalArgumentException refusal(IllegalArgumentException cause) {
      return new IllegalArgumentException(
          "in the component \"" + name + "\", " + cause.getMessage(), cause);
    }

    @Override
    public String toString() {
      String listed = type == ComponentType.ENUM ? "(" + String.join("|", constants) + ")" : "";
      return name + " " + type.word() + listed;
    }
  }

  /**
   * The shape of a record class.
   *
   * @throws IllegalArgumentException if it cannot be a key
   */
  static RecordShape of(Class<?> type) {
    if (!type.isRecord() || type.getRecordComponents().length == 0) {
      throw new IllegalArgumentException(type.getName() + " is not a record with components");
    }
    RecordShape shape =
        new RecordShape(Arrays.stream(type.getRecordComponents()).map(Component::of).toList());
    // Other languages than Java allow any character in a name.
    if (!parse(shape.toString()).equals(Optional.of(shape))) {
      throw new IllegalArgumentException(
          ("the names of the components and constants of %s must take at most %s characters in all,"
                  + " and cannot hold a space, a comma, a bar or a bracket")
              .formatted(type.getName(), LONGEST_NAME));
    }
    return shape;
  }

  /** The shape that a codec's name stands for, if it is a record's. */
  public static Optional<RecordShape> parse(String name) {
    if (name.length() > LONGEST_NAME || !name.startsWith(START) || !name.endsWith(")")) {
      return Optional.empty();
    }
    List<Component> components = new ArrayList<>();
    for (String text : name.substring(START.length(), name.length() - 1).split(", ", -1)) {
      Optional<Component> component = Component.parse(text);
      if (component.isEmpty()) {
        return Optional.empty();
      }
      components.add(component.get());
    }
    return Optional.of(new RecordShape(List.copyOf(components)));
  }

  /**
   * Whether the codec of one name reads what that of another stored: the names are equal, or are of
   * records that differ only by constants added at the ends of enums. Before it writes, its name
   * must be recorded, or a later program could give the new ordinals another meaning.
   */
  public static boolean canRead(String reader, String stored) {
    return reader.equals(stored)
        || parse(reader).flatMap(shape -> parse(stored).map(shape::canRead)).orElse(false);
  }

  private boolean canRead(RecordShape stored) {
    return components.size() == stored.components.size()
        && IntStream.range(0, components.size())
            .allMatch(i -> components.get(i).canRead(stored.components.get(i)));
  }

  /** The values in a record's bytes, with an ordinal for each enum. */
  Object[] decode(byte[] bytes) {
    ComponentReader in = new ComponentReader(bytes);
    Object[] values = new Object[components.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = components.get(i).read(in);
    }
    in.requireEnd();
    return values;
  }

  @Override
  public String toString() {
    return components.stream().map(Component::toString).collect(joining(", ", START, ")"));
  }
}
