package io.kvlite.internal.db.run;

import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.RowIterator;
import java.util.Arrays;

/** The edits of a run within some bounds. It reads nothing until it is first moved. */
final class RunIterator extends RowIterator {
  private final Run run;
  private final Bounds bounds;
  private final boolean reverse;
  private final boolean keysOnly;

  /** The way from a data block, at 0, up to the root. */
  private final Block[] path;

  private final int[] indexes;
  private boolean begun;

  /** Whether all the rest of the present data block is within the bounds. */
  private boolean blockWithin;

  private byte[] spare = {};

  RunIterator(Run run, Bounds bounds, boolean reverse, boolean keysOnly) {
    this.run = run;
    this.bounds = bounds;
    this.reverse = reverse;
    this.keysOnly = keysOnly;
    path = new Block[run.descriptor.height() + 1];
    indexes = new int[path.length];
    Arrays.fill(path, run.root);
  }

  /** About how many bytes of the file lie within the bounds; 0 only if no key does. */
  static long span(Run run, Bounds bounds) {
    RunIterator first = new RunIterator(run, bounds, false, true);
    RunIterator last = new RunIterator(run, bounds, true, true);
    return first.next() && last.next() ? last.position() + last.size() - first.position() : 0;
  }

  private long position() {
    return path[0].offset + at;
  }

  @Override
  public boolean next() {
    if (begun) {
      indexes[0] += reverse ? -1 : 1;
    } else {
      seek();
      begun = true;
    }
    if (!isInBlock(0) && !nextBlock()) {
      return false;
    }
    Block block = path[0];
    int start = block.start(indexes[0]);
    if (!blockWithin && isPastEnd(block.array, start)) {
      return false;
    }
    if (block.isIndirect(indexes[0]) && !keysOnly) {
      return standAt(withValue(block.array, start, block.extent(indexes[0])), 0);
    }
    return standAt(block.array, start);
  }

  private void seek() {
    byte[] start = reverse ? bounds.high() : bounds.low();
    boolean orEqual = reverse ? bounds.highInclusive() : !bounds.lowInclusive();
    for (int level = path.length - 1; ; level--) {
      Block block = path[level];
      int edge = reverse ? block.count : 0;
      int gap = start != null ? block.search(start, orEqual) : edge;
      if (level == 0) {
        indexes[0] = reverse ? gap - 1 : gap;
        return;
      }
      indexes[level] = Math.min(gap, block.count - 1);
      path[level - 1] =
          level > 1
              ? run.indexBlock(block, indexes[level], level)
              : run.soughtBlock(block.extent(indexes[level]));
    }
  }

  private boolean isInBlock(int level) {
    return indexes[level] >= 0 && indexes[level] < path[level].count;
  }

  private boolean nextBlock() {
    int level = 0;
    do {
      if (++level == path.length) {
        return false;
      }
      indexes[level] += reverse ? -1 : 1;
    } while (!isInBlock(level));
    for (; level > 0; level--) {
      Block child =
          level > 1
              ? run.indexBlock(path[level], indexes[level], level)
              : readOver(path[level].extent(indexes[level]));
      path[level - 1] = child;
      indexes[level - 1] = reverse ? child.count - 1 : 0;
    }
    blockWithin = !isPastEnd(path[0].array, path[0].start(reverse ? 0 : path[0].count - 1));
    return true;
  }

  private Block readOver(Extent extent) {
    Block block = run.dataBlock(extent, spare);
    spare = block.array;
    return block;
  }

  private boolean isPastEnd(byte[] edits, int edit) {
    byte[] end = reverse ? bounds.low() : bounds.high();
    if (end == null) {
      return false;
    }
    int order = Edit.compareKey(edits, edit, end);
    boolean inclusive = reverse ? bounds.lowInclusive() : bounds.highInclusive();
    return order == 0 ? !inclusive : (order < 0) == reverse;
  }

  /** Makes the whole edit from one whose value lies elsewhere. */
  private byte[] withValue(byte[] edits, int edit, Extent value) {
    int head = Edit.keyEnd(edits, edit) - edit;
    int tail = Edit.end(edits, edit) - edit - head - Extent.BYTES;
    byte[] whole = new byte[head + value.size() + tail];
    System.arraycopy(edits, edit, whole, 0, head);
    Edit.INT.set(whole, 4, value.size());
    System.arraycopy(edits, edit + head + Extent.BYTES, whole, head + value.size(), tail);
    return run.read(value, whole, head);
  }
}
