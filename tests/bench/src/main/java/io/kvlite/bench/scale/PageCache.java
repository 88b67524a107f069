package io.kvlite.bench.scale;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Counts and evicts the cached pages of the files in a directory, those that this process has
 * mapped included. It needs no privileges. Close it after the store, because closing a descriptor
 * gives up the process's POSIX locks on the file.
 */
final class PageCache implements AutoCloseable {
  private static final long SLICE = 4 << 20;
  private static final int O_RDONLY = 0;
  private static final int PROT_READ = 1;
  private static final int MAP_SHARED = 1;
  private static final int POSIX_FADV_DONTNEED = 4;
  private static final int MADV_DONTNEED = 4;
  private static final Libc LIBC = Native.load(Platform.C_LIBRARY_NAME, Libc.class);
  private static final int PAGE = LIBC.getpagesize();

  /** The calls of 64-bit Linux that Java lacks. */
  interface Libc extends Library {
    int getpagesize();

    int open(String path, int flags);

    int close(int descriptor);

    long mmap(long address, long length, int protection, int flags, int descriptor, long offset);

    int munmap(long address, long length);

    int mincore(long address, long length, byte[] pages);

    int madvise(long address, long length, int advice);

    int fdatasync(int descriptor);

    int posix_fadvise(int descriptor, long offset, long length, int advice);
  }

  /** The mapping is never read. It is what {@code mincore} needs. */
  private record OpenFile(String path, int descriptor, long address, long size) {}

  private record Slice(OpenFile file, long offset, long length) {}

  private final Path directory;
  private final List<OpenFile> files = new ArrayList<>();
  private final List<Slice> slices = new ArrayList<>();
  private int next;

  PageCache(Path directory) throws IOException {
    this.directory = directory;
    try (Stream<Path> tree = Files.walk(directory.toRealPath())) {
      for (Path path : tree.filter(Files::isRegularFile).sorted().toList()) {
        add(path.toString(), Files.size(path));
      }
    }
  }

  private void add(String path, long size) throws IOException {
    if (size == 0) {
      return;
    }
    int descriptor = LIBC.open(path, O_RDONLY);
    check(descriptor, "open", path);
    check(LIBC.fdatasync(descriptor), "sync", path); // A dirty page cannot be evicted.
    long address = LIBC.mmap(0, size, PROT_READ, MAP_SHARED, descriptor, 0);
    check(address, "map", path);
    var file = new OpenFile(path, descriptor, address, size);
    files.add(file);
    for (long offset = 0; offset < size; offset += SLICE) {
      slices.add(new Slice(file, offset, Math.min(SLICE, size - offset)));
    }
  }

  long cachedBytes() throws IOException {
    long bytes = 0;
    for (Slice slice : slices) {
      bytes += cachedBytes(slice);
    }
    return bytes;
  }

  /**
   * Evicts slices of the files in turn, from where the last call stopped, until so many bytes are
   * gone or every slice has had its turn. Returns how many are gone.
   */
  long evict(long bytes) throws IOException {
    List<Proc.Mapping> mappings = Proc.mappings(directory);
    long evicted = 0;
    for (int turn = 0; turn < slices.size() && evicted < bytes; turn++) {
      Slice slice = slices.get(next);
      next = (next + 1) % slices.size();
      long before = cachedBytes(slice);
      if (before > 0) {
        evict(slice, mappings);
        evicted += before - cachedBytes(slice);
      }
    }
    return evicted;
  }

  /** The advice on the file passes over mapped pages, so those are unmapped first. */
  private static void evict(Slice slice, List<Proc.Mapping> mappings) throws IOException {
    OpenFile file = slice.file();
    for (Proc.Mapping mapping : mappings) {
      long from = Math.max(slice.offset(), mapping.offset());
      long to = Math.min(slice.offset() + SLICE, mapping.offset() + mapping.length());
      if (from < to && mapping.file().equals(file.path())) {
        // This fails, harmlessly, if the store has unmapped it since. Callers count what is left.
        LIBC.madvise(mapping.address() + from - mapping.offset(), to - from, MADV_DONTNEED);
      }
    }
    int error = LIBC.posix_fadvise(file.descriptor(), slice.offset(), SLICE, POSIX_FADV_DONTNEED);
    if (error != 0) {
      throw new IOException("cannot evict " + file.path() + ": errno " + error);
    }
  }

  private static long cachedBytes(Slice slice) throws IOException {
    OpenFile file = slice.file();
    byte[] pages = new byte[(int) ((slice.length() + PAGE - 1) / PAGE)];
    check(
        LIBC.mincore(file.address() + slice.offset(), slice.length(), pages),
        "inspect",
        file.path());
    long cached = 0;
    for (byte page : pages) {
      cached += page & 1;
    }
    return cached * PAGE;
  }

  private static void check(long result, String action, String path) throws IOException {
    if (result == -1) {
      throw new IOException("cannot " + action + " " + path + ": errno " + Native.getLastError());
    }
  }

  @Override
  public void close() throws IOException {
    for (OpenFile file : files) {
      check(LIBC.munmap(file.address(), file.size()), "unmap", file.path());
      check(LIBC.close(file.descriptor()), "close", file.path());
    }
  }
}
