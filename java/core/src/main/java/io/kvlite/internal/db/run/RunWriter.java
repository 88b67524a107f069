package io.kvlite.internal.db.run;

import io.kvlite.internal.db.row.BloomFilter;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.Edits;
import io.kvlite.internal.db.row.RowIterator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Writes a run from front to back, in constant memory besides its filter. It serves one thread. */
public final class RunWriter implements AutoCloseable {
  private static final int BLOCK_SIZE = 4096;

  /** A larger value lies outside its block, so that seeks and scans of keys never read it. */
  private static final int LARGEST_INLINE = 2048;

  /** The most that a block's values take outside it, so that offsets measure a range of keys. */
  private static final int LARGEST_SPAN = 64 << 10;

  private static final int BUFFER_SIZE = 256 << 10;

  private final RunFiles files;
  private final RunFiles.Created created;
  private final List<BlockBuilder> levels = new ArrayList<>(List.of(new BlockBuilder()));
  private @Nullable BloomFilter filter;
  private int reserved;
  private byte[] buffer = new byte[2 * BLOCK_SIZE];
  private int buffered;
  private long size;
  private long blockBegan;
  private long keys;
  private long indexSize;
  private boolean finished;

  /** Creates the file, for about so many keys. */
  public RunWriter(RunFiles files, long expectedKeys) {
    this.files = files;
    created = files.create();
    try {
      int filterSize = BloomFilter.sizeFor(expectedKeys);
      if (files.memory.tryReserve(filterSize)) {
        reserved = filterSize;
        filter = new BloomFilter(filterSize);
      }
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  /** Writes a run of rows, of which there is at least one. */
  public static PendingRun write(RunFiles files, RowIterator rows, long expectedKeys) {
    try (RunWriter writer = new RunWriter(files, expectedKeys)) {
      while (rows.next()) {
        writer.add(rows.array, rows.at);
      }
      return writer.finish();
    }
  }

  /** The bytes so far. */
  public long size() {
    return size;
  }

  /** Adds an edit whose key is larger than all before. */
  public void add(byte[] array, int at) {
    BlockBuilder block = levels.get(0);
    int valueSize = Edit.valueSize(array, at);
    if (valueSize <= LARGEST_INLINE) {
      block.begin(0).add(array, at);
    } else {
      Extent value = append(array, Edit.keyEnd(array, at), valueSize);
      block.begin(Block.INDIRECT).put(Edit.key(array, at), value.toBytes(), Edit.expiry(array, at));
    }
    if (filter != null) {
      filter.add(array, at);
    }
    keys++;
    if (block.edits.size() >= BLOCK_SIZE || size - blockBegan >= LARGEST_SPAN) {
      passUp(0);
      blockBegan = size;
    }
  }

  /** Writes a level's block, and enters it in the level above. */
  private void passUp(int level) {
    if (level + 1 == levels.size()) {
      levels.add(new BlockBuilder());
    }
    byte[] lastKey = levels.get(level).lastKey();
    Extent extent = writeBlock(level);
    BlockBuilder parent = levels.get(level + 1);
    parent.begin(0).put(lastKey, extent.toBytes(), Edit.NEVER);
    // With fewer than two children, long keys would make the tree grow for ever.
    if (parent.edits.size() >= BLOCK_SIZE && parent.edits.count() > 1) {
      passUp(level + 1);
    }
  }

  private Extent writeBlock(int level) {
    BlockBuilder block = levels.get(level);
    int blockSize = block.pack();
    indexSize += level > 0 ? blockSize : 0;
    return append(block.packed, 0, blockSize);
  }

  /** Ends the file, which must have a key, and opens it as a run. It does not sync it. */
  public PendingRun finish() {
    for (int level = 0; level < levels.size() - 1; level++) {
      if (levels.get(level).edits.count() > 0) {
        passUp(level);
      }
    }
    int height = levels.size() - 1;
    Extent root = writeBlock(height);
    Extent filterExtent = filter == null ? Extent.NONE : writeFilter(filter);
    drain();
    RunDescriptor descriptor =
        new RunDescriptor(created.number(), size, keys, height, indexSize, root, filterExtent);
    Run run = new Run(files, descriptor, created.file(), filter);
    reserved = 0;
    try {
      PendingRun whole = PendingRun.whole(run);
      files.statistics.runBytes.addAndGet(size);
      finished = true;
      return whole;
    } finally {
      if (!finished) {
        run.close();
      }
    }
  }

  private Extent writeFilter(BloomFilter whole) {
    long offset = size;
    CRC32C crc = new CRC32C();
    byte[] part = new byte[Math.min(BLOCK_SIZE, whole.size())];
    for (int done = 0; done < whole.size(); done += part.length) {
      int length = Math.min(part.length, whole.size() - done);
      Run.words(part).put(whole.words(), done / Long.BYTES, length / Long.BYTES);
      crc.update(part, 0, length);
      append(part, 0, length);
    }
    return new Extent(offset, whole.size(), (int) crc.getValue());
  }

  private Extent append(byte[] array, int from, int length) {
    Extent extent = new Extent(size, length, Extent.checksum(array, from, length));
    if (length > buffer.length - buffered) {
      drain();
      // A small run never takes the whole buffer.
      buffer = buffer.length < BUFFER_SIZE ? new byte[2 * buffer.length] : buffer;
    }
    if (length > buffer.length) {
      created.file().write(size, array, from, length);
    } else {
      System.arraycopy(array, from, buffer, buffered, length);
      buffered += length;
    }
    size += length;
    return extent;
  }

  private void drain() {
    if (buffered > 0) {
      created.file().write(size - buffered, buffer, 0, buffered);
      buffered = 0;
    }
  }

  /** Deletes the file, unless it has become a run. */
  @Override
  public void close() {
    if (!finished) {
      finished = true;
      files.memory.release(reserved);
      files.release(created.file());
      files.delete(created.number());
    }
  }

  private static final class BlockBuilder {
    final Edits edits = new Edits();
    int[] starts = new int[64];
    byte[] packed = {};

    /** Returns where to add the next edit. */
    Edits begin(int flags) {
      if (edits.count() == starts.length) {
        starts = Arrays.copyOf(starts, 2 * starts.length);
      }
      starts[edits.count()] = edits.size() | flags;
      return edits;
    }

    byte[] lastKey() {
      return Edit.key(edits.array(), starts[edits.count() - 1] & ~Block.INDIRECT);
    }

    /** Moves the block to {@link #packed}, and returns its size. */
    int pack() {
      int size = edits.size() + Integer.BYTES * (edits.count() + 1);
      packed = packed.length < size ? new byte[size + size / 4] : packed;
      System.arraycopy(edits.array(), 0, packed, 0, edits.size());
      for (int i = 0; i < edits.count(); i++) {
        Edit.INT.set(packed, edits.size() + Integer.BYTES * i, starts[i]);
      }
      Edit.INT.set(packed, size - Integer.BYTES, edits.count());
      edits.clear();
      return size;
    }
  }
}
