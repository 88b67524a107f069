package io.kvlite.internal.db.file;

import io.kvlite.internal.Handle;
import io.kvlite.internal.Library;
import io.kvlite.internal.Utf8;
import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A lock file, a log or a run (kvlite/file.h). */
public final class NativeFile implements AutoCloseable {
  private static final int CREATE = 0;
  private static final int LOCK_EXCLUSIVE = 1;
  private static final int LOCK_SHARED = 2;
  private static final int READ = 3;
  private static final int EAGAIN = 11;
  private static final byte[] NOTHING = {};

  static {
    Library.bindJni(NativeFile.class, "file");
  }

  private final Failures failures;
  private final Path path;
  private final Handle handle;

  private NativeFile(Failures failures, Path path, int mode) {
    this.failures = failures;
    this.path = path;
    byte[] name = Utf8.encode(path);
    LongConsumer free = C::kvl_file_free;
    handle = new Handle(failures.database(), C.kvl_file_new(), free);
    try {
      call("open", file -> C.kvl_file_open(file, name, name.length, mode));
    } catch (RuntimeException | Error e) {
      handle.close();
      if (e instanceof StorageException refusal && refusal.code == EAGAIN) {
        throw failures.inUse();
      }
      throw e;
    }
  }

  /** Creates a file that must not exist yet. */
  static NativeFile create(Failures failures, Path path) {
    return new NativeFile(failures, path, CREATE);
  }

  public static NativeFile read(Failures failures, Path path) {
    return new NativeFile(failures, path, READ);
  }

  /** Locks a file until {@link #close}. Only an exclusive lock creates it. */
  public static NativeFile lock(Failures failures, Path path, boolean shared) {
    return new NativeFile(failures, path, shared ? LOCK_SHARED : LOCK_EXCLUSIVE);
  }

  static void syncDirectory(Failures failures, Path directory) {
    byte[] name = Utf8.encode(directory);
    int result = C.kvl_directory_sync(name, name.length);
    if (result < 0) {
      throw failures.of("sync " + directory, -result);
    }
  }

  /** See {@code kvl_file_identity}; a failure is a negative errno. */
  static long identity(byte[] name) {
    return C.kvl_file_identity(name, name.length);
  }

  public void reserve(long size) {
    call("make room in", file -> C.kvl_file_reserve(file, size));
  }

  /** Maps the start of the file. To touch the buffer after the next map or close is to crash. */
  public ByteBuffer map(int size) {
    return buffer(call("map", file -> C.kvl_file_map(file, size)), size);
  }

  /**
   * An int that is set once a store to the mapping has gone nowhere. It lasts until {@link #close}.
   * Null where there can be none, and Java must then not store to a mapping.
   */
  public @Nullable ByteBuffer faultFlag() {
    long address = handle.call(C::kvl_file_fault_flag);
    return address < 0 ? null : buffer(address, Integer.BYTES);
  }

  private static ByteBuffer buffer(long address, int size) {
    return new com.sun.jna.Pointer(address).getByteBuffer(0, size).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns how many bytes there were, which is fewer than asked only at the end of the file. */
  public int read(long offset, byte[] out, int at, int size) {
    return (int) call("read", file -> read(file, offset, out, at, size));
  }

  private static native long read(long file, long offset, byte[] out, int at, int size);

  public void write(long offset, byte[] data, int from, int size) {
    write(offset, NOTHING, data, from, size);
  }

  /** Writes a few bytes, and after them a range of an array. */
  public void write(long offset, byte[] head, byte[] data, int from, int size) {
    call("write", file -> write(file, offset, head, data, from, size));
  }

  private static native long write(
      long file, long offset, byte[] head, byte[] data, int from, int size);

  public void sync() {
    call("sync", C::kvl_file_sync);
  }

  /** Whether the file still has its name, and all that was reserved and stored in it. */
  public boolean isInPlace() {
    return handle.call(C::kvl_file_check) == 0;
  }

  /** Throws unless the file {@linkplain #isInPlace is in place}. */
  public void check() {
    if (!isInPlace()) {
      throw lost();
    }
  }

  public StorageException lost() {
    return failures.of(
        StorageException.Kind.IO_ERROR,
        path.getFileName() + " was removed or cut short while it was open, or its disk failed");
  }

  private long call(String operation, LongUnaryOperator function) {
    long result = handle.call(function);
    if (result < 0) {
      throw failures.of(operation + " " + path.getFileName(), (int) -result);
    }
    return result;
  }

  @Override
  public void close() {
    handle.close();
  }

  private static final class C {
    static {
      Library.bind(C.class);
    }

    static native long kvl_file_new();

    static native void kvl_file_free(long file);

    static native int kvl_file_open(long file, byte[] path, long pathSize, int mode);

    static native int kvl_file_reserve(long file, long size);

    static native long kvl_file_map(long file, long size);

    static native long kvl_file_fault_flag(long file);

    static native int kvl_file_sync(long file);

    static native int kvl_file_check(long file);

    static native long kvl_file_identity(byte[] path, long pathSize);

    static native int kvl_directory_sync(byte[] path, long pathSize);
  }
}
