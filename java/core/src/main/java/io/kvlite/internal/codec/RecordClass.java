package io.kvlite.internal.codec;

import static java.lang.invoke.MethodType.methodType;

import io.kvlite.internal.codec.RecordShape.Component;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the records of one class apart into bytes, and puts them together again. Immutable. */
public final class RecordClass<R> {
  private static final ClassValue<RecordClass<?>> KNOWN =
      new ClassValue<>() {
        @Override
        protected RecordClass<?> computeValue(Class<?> type) {
          return new RecordClass<>(type);
        }
      };

  /** What is needed of a component's declaration; {@code constants} is null but for an enum. */
  private record DeclaredComponent(
      Component component, Class<?> type, MethodHandle accessor, @Nullable List<?> constants) {}

  private final Class<R> type;
  private final RecordShape shape;
  private final String codecName;
  private final DeclaredComponent[] fields;
  private final MethodHandle constructor;

  private RecordClass(Class<R> type) {
    this.type = type;
    shape = RecordShape.of(type);
    codecName = shape.toString();
    RecordComponent[] declared = type.getRecordComponents();
    Class<?>[] types =
        Arrays.stream(declared).map(RecordComponent::getType).toArray(Class<?>[]::new);
    fields = new DeclaredComponent[declared.length];
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    try {
      for (int i = 0; i < fields.length; i++) {
        MethodHandle accessor = lookup.unreflect(opened(declared[i].getAccessor()));
        fields[i] =
            new DeclaredComponent(
                shape.components().get(i),
                methodType(types[i]).wrap().returnType(),
                accessor.asType(methodType(Object.class, Object.class)),
                types[i].isEnum() ? List.of(types[i].getEnumConstants()) : null);
      }
      constructor =
          lookup
              .unreflectConstructor(opened(type.getDeclaredConstructor(types)))
              .asFixedArity()
              .asSpreader(Object[].class, types.length)
              .asType(methodType(Object.class, Object[].class));
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(type.getName() + " cannot be taken apart: " + e, e);
    }
  }

  /**
   * The one for a class.
   *
   * @throws IllegalArgumentException if its records cannot be keys
   */
  @SuppressWarnings("unchecked") // Each is made from the class that it is kept under.
  public static <R> RecordClass<R> of(Class<R> type) {
    return (RecordClass<R>) KNOWN.get(type);
  }

  private <T extends AccessibleObject> T opened(T member) {
    if (!member.trySetAccessible()) {
      Module ours = RecordClass.class.getModule();
      throw new IllegalArgumentException(
          "%s is out of reach: make it public in an exported package, or add \"opens %s%s;\" to %s"
              .formatted(
                  type.getName(),
                  type.getPackageName(),
                  ours.isNamed() ? " to " + ours.getName() : "",
                  type.getModule()));
    }
    return member;
  }

  public String codecName() {
    return codecName;
  }

  public byte[] encode(R record) {
    ComponentWriter out = new ComponentWriter();
    for (DeclaredComponent field : fields) {
      Object value;
      try {
        value = (Object) field.accessor.invokeExact((Object) record);
      } catch (Throwable e) {
        throw unchecked(e);
      }
      write(field, value, out);
    }
    return out.toBytes();
  }

  public R decode(byte[] bytes) {
    Object[] values = shape.decode(bytes);
    for (int i = 0; i < values.length; i++) {
      List<?> constants = fields[i].constants;
      if (constants != null) {
        values[i] = constants.get((Integer) values[i]);
      }
    }
    try {
      return type.cast((Object) constructor.invokeExact(values));
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException e ? e : new UndeclaredThrowableException(thrown);
  }

  /** Refuses more components than there are. */
  public void requireComponents(int count) {
    if (count > fields.length) {
      throw new IllegalArgumentException(
          "%s components are too many for %s, which has %s"
              .formatted(count, type.getName(), fields.length));
    }
  }

  /** The bytes with which the records begin that have these leading components. */
  public byte[] encodeLeading(List<?> values) {
    requireComponents(values.size());
    ComponentWriter out = new ComponentWriter();
    for (int i = 0; i < values.size(); i++) {
      write(fields[i], checked(fields[i], values.get(i)), out);
    }
    return out.toBytes();
  }

  /** The same, where the last value is only the start of its component. */
  public byte[] encodePrefix(List<?> values) {
    byte[] whole = encodeLeading(values);
    Component last = fields[values.size() - 1].component;
    if (last.type() != ComponentType.STRING && last.type() != ComponentType.BYTES) {
      throw new IllegalArgumentException(
          "the component \"" + last.name() + "\" has no prefixes, as strings and bytes have");
    }
    return Arrays.copyOf(whole, whole.length - 1);
  }

  /** No compiler has checked these values, or has made a {@code long} of a 7. */
  private @Nullable Object checked(DeclaredComponent field, @Nullable Object value) {
    if (value == null || field.type.isInstance(value)) {
      return value;
    }
    ComponentType wanted = field.component.type();
    if (wanted.isWhole()
        && ComponentType.of(value.getClass()).filter(ComponentType::isWhole).isPresent()) {
      try {
        return wanted.parse(value.toString());
      } catch (IllegalArgumentException e) {
        throw field.component.refusal(e);
      }
    }
    throw new IllegalArgumentException(
        "the component \"%s\" of %s has the type %s, not %s"
            .formatted(
                field.component.name(),
                type.getName(),
                field.type.getTypeName(),
                value.getClass().getTypeName()));
  }

  @SuppressWarnings("EnumOrdinal") // The codec's name records what each ordinal means.
  private static void write(DeclaredComponent field, @Nullable Object value, ComponentWriter out) {
    if (value == null) {
      throw new IllegalArgumentException(
          "the component \"" + field.component.name() + "\" is null");
    }
    field.component.write(value instanceof Enum<?> constant ? constant.ordinal() : value, out);
  }
}
