package io.kvlite.faults;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Loads a copy of the library in which each place that allocates on the heap, by itself or through
 * the JDK, can be made to throw OutOfMemoryError.
 */
public final class FailingAllocations extends ClassLoader {
  private static final Pattern LIBRARY = Pattern.compile("io\\.kvlite\\.(db|internal)\\..*");

  private static final Pattern ALLOCATING_CLASS =
      Pattern.compile(
          "java/(util/(?!concurrent/(atomic|locks)/|zip/|function/|Objects).*|nio/file/.*|io/.*|time/.*|lang/(String|Long|Integer|System\\$Logger|ref/Cleaner))|com/sun/jna/Pointer");

  private static final Pattern FRUGAL_METHOD =
      Pattern.compile(
          "get|size|isEmpty|isPresent|remove|clear|contains|equals|compare.*|mismatch|fill|length|charAt|hasNext|next|to(Nanos|Millis|UnsignedLong)|millis|numberOf.*|nextInt|current|(int|long)Value|<init>");

  /** The places, by their numbers. */
  private static final List<String> PLACES = new CopyOnWriteArrayList<>();

  private static final AtomicIntegerArray VISITS = new AtomicIntegerArray(1 << 14);
  private static volatile int doomedPlace = -1;
  private static volatile int doomedVisit;
  private static volatile boolean lasting;
  private static volatile boolean struck;

  FailingAllocations() {
    super(FailingAllocations.class.getClassLoader());
  }

  /** What the copy calls at each such place. */
  public static void allocate(int place) {
    boolean due = VISITS.getAndIncrement(place) == doomedVisit && place == doomedPlace;
    if (due || (struck && lasting)) {
      struck = true;
      throw new OutOfMemoryError("at " + PLACES.get(place));
    }
  }

  /**
   * Dooms one visit to a place, counted from now, and if it is to last, every allocation after it.
   */
  public static void arm(int place, int visit, boolean toLast) {
    IntStream.range(0, PLACES.size()).forEach(each -> VISITS.set(each, 0));
    struck = false;
    doomedVisit = visit;
    lasting = toLast;
    doomedPlace = place;
  }

  public static void disarm() {
    doomedPlace = -1;
    lasting = false;
  }

  public static boolean hasStruck() {
    return struck;
  }

  /** How often each place has been visited since the last {@link #arm}. */
  public static int[] visits() {
    return IntStream.range(0, PLACES.size()).map(VISITS::get).toArray();
  }

  public static String name(int place) {
    return PLACES.get(place);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith("io.kvlite.") || name.startsWith(FailingAllocations.class.getName())) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
        byte[] code =
            LIBRARY.matcher(name).matches()
                ? instrument(name, in.readAllBytes())
                : in.readAllBytes();
        return defineClass(name, code, 0, code.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }

  private static byte[] instrument(String type, byte[] code) {
    ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    ClassVisitor methods =
        new ClassVisitor(Opcodes.ASM9, out) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String types, String signature, String[] thrown) {
            MethodVisitor plain = super.visitMethod(access, name, types, signature, thrown);
            // A class that fails to start is lost for good; and `own` adds to a list that has room.
            return name.equals("<clinit>") || name.equals("own")
                ? plain
                : new Marker(plain, type + "." + name);
          }
        };
    new ClassReader(code).accept(methods, 0);
    return out.toByteArray();
  }

  private static final class Marker extends MethodVisitor {
    private final String method;

    Marker(MethodVisitor next, String method) {
      super(Opcodes.ASM9, next);
      this.method = method;
    }

    private void mark(String what) {
      super.visitLdcInsn(PLACES.size());
      PLACES.add(method + ": " + what);
      super.visitMethodInsn(
          Opcodes.INVOKESTATIC, "io/kvlite/faults/FailingAllocations", "allocate", "(I)V", false);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
      super.visitTypeInsn(opcode, type); // First, since stack maps name a new object by its place.
      if (opcode == Opcodes.NEW || opcode == Opcodes.ANEWARRAY) {
        mark("new " + type);
      }
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
      super.visitIntInsn(opcode, operand);
      if (opcode == Opcodes.NEWARRAY) {
        mark("new array");
      }
    }

    @Override
    public void visitInvokeDynamicInsn(
        String name, String types, Handle maker, Object... constants) {
      if (!types.startsWith("()") && !maker.getOwner().endsWith("ObjectMethods")) {
        mark(name); // A lambda that captures, or a concatenation.
      }
      super.visitInvokeDynamicInsn(name, types, maker, constants);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String types, boolean isInterface) {
      if (ALLOCATING_CLASS.matcher(owner).matches()
          && !FRUGAL_METHOD.matcher(name).matches()
          && !types.equals("()Ljava/util/List;")) {
        mark(owner + "." + name);
      }
      super.visitMethodInsn(opcode, owner, name, types, isInterface);
    }
  }
}
