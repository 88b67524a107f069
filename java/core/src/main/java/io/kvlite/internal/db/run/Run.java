package io.kvlite.internal.db.run;

import io.kvlite.internal.db.file.NativeFile;
import io.kvlite.internal.db.row.BloomFilter;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.Row;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * An open run: a file of edits, one for each key, under a tree of index blocks. Every read is a
 * system call and is verified. The filter and the index stay on the heap if there is room for them.
 * Safe for any number of threads; a read after {@link #close} throws IllegalStateException.
 */
public final class Run implements AutoCloseable {
  private static final int FILTER_PART = 64 << 10;

  final RunDescriptor descriptor;
  final Block root;

  private final RunFiles files;
  private final NativeFile file;
  private final @Nullable BloomFilter filter;
  private final boolean keepsIndex;
  private final AtomicBoolean closed = new AtomicBoolean();

  /** Where the last scan began. The next often begins there too, as at the head of a queue. */
  private volatile @Nullable Block lastSought;

  /** Takes over the file and the filter's reservation, unless it throws. */
  Run(RunFiles files, RunDescriptor descriptor, NativeFile file, @Nullable BloomFilter filter) {
    this.files = files;
    this.descriptor = descriptor;
    this.file = file;
    this.filter = filter;
    byte[] top = read(descriptor.root(), new byte[descriptor.root().size()], 0);
    Block keeping = new Block(descriptor.root(), top, descriptor.height() > 1);
    Block forgetting = new Block(descriptor.root(), top, false);
    keepsIndex = files.memory.tryReserve(descriptor.indexSize());
    root = keepsIndex ? keeping : forgetting;
  }

  /** Opens a run that the manifest lists. */
  static Run open(RunFiles files, RunDescriptor descriptor) {
    NativeFile file = files.open(descriptor.number());
    int filterSize = descriptor.filter().size();
    boolean filtered = filterSize > 0 && files.memory.tryReserve(filterSize);
    try {
      BloomFilter filter = filtered ? readFilter(files, descriptor, file) : null;
      return new Run(files, descriptor, file, filter);
    } catch (RuntimeException | Error e) {
      files.memory.release(filtered ? filterSize : 0);
      files.release(file);
      throw e;
    }
  }

  private static BloomFilter readFilter(RunFiles files, RunDescriptor descriptor, NativeFile file) {
    Extent extent = descriptor.filter();
    BloomFilter filter = new BloomFilter(extent.size());
    CRC32C crc = new CRC32C();
    byte[] part = new byte[Math.min(FILTER_PART, extent.size())];
    for (int done = 0; done < extent.size(); done += part.length) {
      int length = Math.min(part.length, extent.size() - done);
      crc.update(part, 0, file.read(extent.offset() + done, part, 0, length));
      words(part).get(filter.words(), done / Long.BYTES, length / Long.BYTES);
    }
    if ((int) crc.getValue() != extent.checksum()) {
      throw files.damaged(descriptor.number(), extent);
    }
    return filter;
  }

  static LongBuffer words(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
  }

  /** The bytes of its file. */
  public long size() {
    return descriptor.size();
  }

  public long keys() {
    return descriptor.keys();
  }

  /** The heap that its filter and index take, given room. */
  public long memoryWanted() {
    return BloomFilter.sizeFor(keys()) + descriptor.indexSize();
  }

  boolean mayContain(long hash) {
    boolean may = filter == null || filter.mayContain(hash);
    if (filter != null) {
      (may ? files.statistics.filterMisses : files.statistics.filterHits).increment();
    }
    return may;
  }

  /** The row of a key; null if the run has no edit of it. */
  @Nullable Row get(byte[] key, byte @Nullable [] into) {
    Block block = root;
    int index = block.search(key, false);
    for (int level = descriptor.height(); level > 0 && index < block.count; level--) {
      block = level > 1 ? indexBlock(block, index, level) : dataBlock(block.extent(index), null);
      index = block.search(key, false);
    }
    if (index == block.count || Edit.compareKey(block.array, block.start(index), key) != 0) {
      return null;
    }
    if (!block.isIndirect(index) || Row.wantsNoValue(into)) {
      return Row.copy(block.array, block.start(index), into);
    }
    Extent extent = block.extent(index);
    byte[] value = read(extent, Row.room(extent.size(), into), 0);
    return new Row(value, extent.size(), Edit.expiry(block.array, block.start(index)));
  }

  /** A child of an index block, at a level above 1. */
  Block indexBlock(Block parent, int index, int level) {
    Block child = parent.children == null ? null : parent.children[index];
    if (child == null) {
      Extent extent = parent.extent(index);
      child = new Block(extent, read(extent, new byte[extent.size()], 0), keepsIndex && level > 2);
      if (parent.children != null) {
        parent.children[index] = child;
      }
    }
    return child;
  }

  /** Reads a block, into {@code spare} if it fits there. */
  Block dataBlock(Extent extent, byte @Nullable [] spare) {
    return new Block(extent, read(extent, Row.room(extent.size(), spare), 0), false);
  }

  Block soughtBlock(Extent extent) {
    Block block = lastSought;
    if (block == null || block.offset != extent.offset()) {
      block = dataBlock(extent, null);
      lastSought = block;
    }
    return block;
  }

  byte[] read(Extent extent, byte[] out, int at) {
    if (file.read(extent.offset(), out, at, extent.size()) < extent.size()
        || Extent.checksum(out, at, extent.size()) != extent.checksum()) {
      throw files.damaged(descriptor.number(), extent);
    }
    return out;
  }

  void sync() {
    file.sync();
    file.check();
  }

  /** Whether its file is still in the directory. */
  boolean isInPlace() {
    return file.isInPlace();
  }

  /** Deletes the file. It can be read until it is closed. */
  public void delete() {
    files.delete(descriptor.number());
  }

  @Override
  public void close() {
    files.release(file);
    if (!closed.getAndSet(true)) {
      files.memory.release(
          (filter == null ? 0 : filter.size()) + (keepsIndex ? descriptor.indexSize() : 0));
    }
  }
}
