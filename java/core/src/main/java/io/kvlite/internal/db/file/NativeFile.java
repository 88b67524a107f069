package io.kvlite.internal.db.file;

import io.kvlite.internal.Handle;
import io.kvlite.internal.Library;
import io.kvlite.internal.Utf8;
import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.function.LongUnaryOperator;

/** A lock file or a log file (kvlite/file.h). */
public final class NativeFile implements AutoCloseable {
  private static final int CREATE = 0;
  private static final int LOCK_EXCLUSIVE = 1;
  private static final int LOCK_SHARED = 2;
  private static final int EAGAIN = 11;

  private final Failures failures;
  private final Path path;
  private final Handle handle;

  private NativeFile(Failures failures, Path path, int mode) {
    this.failures = failures;
    this.path = path;
    byte[] name = Utf8.encode(path);
    handle = new Handle(failures.database(), C.kvl_file_new(), C::kvl_file_free);
    try {
      call("open", file -> C.kvl_file_open(file, name, name.length, mode));
    } catch (StorageException e) {
      handle.close();
      throw e.code == EAGAIN ? failures.inUse() : e;
    }
  }

  /** Creates a file that must not exist yet. */
  public static NativeFile create(Failures failures, Path path) {
    return new NativeFile(failures, path, CREATE);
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

  public void reserve(long size) {
    call("make room in", file -> C.kvl_file_reserve(file, size));
  }

  /** Maps the start of the file. To touch the buffer after the next map or close is to crash. */
  public ByteBuffer map(int size) {
    long address = call("map", file -> C.kvl_file_map(file, size));
    return new com.sun.jna.Pointer(address).getByteBuffer(0, size).order(ByteOrder.LITTLE_ENDIAN);
  }

  public void write(long offset, byte[] data) {
    call("write", file -> C.kvl_file_write(file, offset, data, data.length));
  }

  /** Writes a direct buffer's bytes up to its position. */
  public void write(long offset, ByteBuffer direct) {
    // By address: JNA would take a buffer apart by calling back into Java.
    try {
      call(
          "write",
          file -> C.kvl_file_write(file, offset, Library.address(direct), direct.position()));
    } finally {
      Reference.reachabilityFence(direct);
    }
  }

  public void sync() {
    call("sync", C::kvl_file_sync);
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

    static native int kvl_file_write(long file, long offset, byte[] data, long size);

    static native int kvl_file_write(long file, long offset, long address, long size);

    static native int kvl_file_sync(long file);

    static native int kvl_directory_sync(byte[] path, long pathSize);
  }
}
