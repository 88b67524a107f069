package io.kvlite.internal;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Links the native library, and binds native methods to its functions. For one thread at a time.
 *
 * <p>JNA's direct mapping binds a method to the C function of its name. It has two faults, and
 * where either would matter, an entry of native/src/jni/forward.c stands in for it:
 *
 * <ul>
 *   <li>When there is no memory to copy an array, it passes a null pointer on.
 *   <li>It keeps the class loader for ever, through JNI references and a thread of its own.
 * </ul>
 */
final class Binder {
  /**
   * Guards what all copies of kvlite in the JVM share: system properties and file locks. An
   * interned string is one object in all class loaders. It is in pieces so that shading leaves it
   * alone, and must not change between releases.
   */
  static final Object JVM_LOCK =
      String.join(".", "io", "kvlite", "internal", "UnpackDirectory").intern();

  /** Where JNI_OnLoad looks for this class's name. */
  private static final String OWN_NAME = "kvlite.binder";

  /** RTLD_NOW without JNA's usual RTLD_GLOBAL. To Windows, 2 would mean "load as data". */
  private static final Map<String, Integer> OPEN_FLAGS =
      Platform.isWindows() ? Map.of() : Map.of(com.sun.jna.Library.OPTION_OPEN_FLAGS, 2);

  /** Null in a class loader that may be discarded. */
  private final @Nullable NativeLibrary jna;

  /** Also starts JNA, which unpacks a library of its own. */
  @SuppressWarnings("restricted") // Loading native code is this class's job.
  Binder(Path library) {
    synchronized (JVM_LOCK) {
      System.setProperty(OWN_NAME, Binder.class.getName().replace('.', '/'));
      try {
        System.load(library.toString());
      } finally {
        System.clearProperty(OWN_NAME);
      }
    }
    if (Native.POINTER_SIZE != Long.BYTES) {
      throw new UnsatisfiedLinkError("kvlite needs a 64-bit JVM");
    }
    boolean lasting = Binder.class.getClassLoader() == ClassLoader.getSystemClassLoader();
    jna = lasting ? NativeLibrary.getInstance(library.toString(), OPEN_FLAGS) : null;
  }

  void bindByName(Class<?> binding) {
    if (jna != null) {
      Native.register(binding, jna);
    }
    for (Method method : binding.getDeclaredMethods()) {
      if (Modifier.isNative(method.getModifiers()) && (jna == null || takesArray(method))) {
        MethodType type = MethodType.methodType(method.getReturnType(), method.getParameterTypes());
        require(bindFunction(binding, method.getName(), type.toMethodDescriptorString()), method);
      }
    }
  }

  void bindToGroup(Class<?> binding, String group) {
    require(bindGroup(binding, "kvl_jni_" + group), binding);
  }

  private static boolean takesArray(Method method) {
    return List.of(method.getParameterTypes()).contains(byte[].class);
  }

  private static void require(boolean bound, Object what) {
    if (!bound) {
      throw new UnsatisfiedLinkError("kvlite's native library has nothing that fits " + what);
    }
  }

  private static native boolean bindGroup(Class<?> binding, String function);

  private static native boolean bindFunction(Class<?> binding, String name, String descriptor);
}
