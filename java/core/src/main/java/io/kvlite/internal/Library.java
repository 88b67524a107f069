package io.kvlite.internal;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import com.sun.jna.Native;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The loaded C layer: binds classes to it, and answers for kvlite/base.h. */
public final class Library {
  /** An argument or a packed buffer is malformed. */
  public static final int EARGUMENT = -5001;

  /** OpenSSL failed. */
  public static final int EOPENSSL = -5002;

  /** Sealed data is not authentic. */
  public static final int EAUTH = -5003;

  /** The parts that have a version, in the order of {@code kvl_part}. */
  public enum Part {
    KVLITE,
    SQLITE,
    OPENSSL
  }

  @GuardedBy("Library.class")
  private static @Nullable Binder binder;

  private Library() {}

  /**
   * Loads the library unless it is loaded. A failure here names its cause every time, whereas a
   * failed class initializer does so once: public entry points call this before any binding.
   *
   * @throws UnsatisfiedLinkError with what was tried and the setting that helps
   */
  public static void load() {
    binder();
  }

  private static synchronized Binder binder() {
    if (binder == null) {
      // JNA waits for a child process as it starts, and swallows an interrupt that it meets there.
      boolean interrupted = Thread.interrupted();
      try {
        binder = LibraryLoader.load();
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }
    return binder;
  }

  /**
   * Maps each native method of a class to the C function of the same name. A method takes at most
   * ten of int, long and byte[], and returns int, long or nothing. Arrays are copied in and back,
   * and the copies wiped; without memory for that, the call throws {@link OutOfMemoryError} and the
   * function is not run.
   */
  public static synchronized void bind(Class<?> binding) {
    binder().bindByName(binding);
  }

  /**
   * Binds the native methods of a class to the JNI entries of native/src/jni/GROUP.c, whatever the
   * class is called.
   *
   * @throws NoSuchMethodError if the class lacks one of the group's methods
   */
  public static synchronized void bindJni(Class<?> binding, String group) {
    binder().bindToGroup(binding, group);
  }

  /** The address of a direct buffer, valid for as long as the buffer is reachable. */
  public static long address(ByteBuffer direct) {
    return com.sun.jna.Pointer.nativeValue(Native.getDirectBufferPointer(direct));
  }

  /** The version of a part, such as "3.53.2". */
  @SuppressWarnings("EnumOrdinal")
  public static String version(Part part) {
    load();
    return Utf8.message((out, capacity) -> C.kvl_version(part.ordinal(), out, capacity));
  }

  /** The operating system's words for a positive errno. */
  public static String strerror(int errno) {
    return Utf8.message((out, capacity) -> C.kvl_strerror(errno, out, capacity));
  }

  private static final class C {
    static {
      bind(C.class);
    }

    static native long kvl_version(int part, byte[] out, long capacity);

    static native long kvl_strerror(int error, byte[] out, long capacity);
  }
}
