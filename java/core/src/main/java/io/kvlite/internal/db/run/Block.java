package io.kvlite.internal.db.run;

import io.kvlite.internal.db.row.Edit;
import org.jspecify.annotations.Nullable;

/**
 * One node of a run's tree: edits in key order, where each starts, and their count. In an index
 * block each edit has the last key of a child, and the child's {@link Extent} as its value.
 */
final class Block {
  /** Set in an edit's start if its value is the extent of the real one. */
  static final int INDIRECT = Integer.MIN_VALUE;

  final long offset;
  final byte[] array;
  final int count;

  /** The children that have been read, if they are to be kept. Any thread may fill a place. */
  final @Nullable Block @Nullable [] children;

  private final int starts;

  Block(Extent extent, byte[] array, boolean keepsChildren) {
    this.offset = extent.offset();
    this.array = array;
    count = (int) Edit.INT.get(array, extent.size() - Integer.BYTES);
    starts = extent.size() - Integer.BYTES * (count + 1);
    children = keepsChildren ? new Block[count] : null;
  }

  int start(int index) {
    return (int) Edit.INT.get(array, starts + Integer.BYTES * index) & ~INDIRECT;
  }

  boolean isIndirect(int index) {
    return (int) Edit.INT.get(array, starts + Integer.BYTES * index) < 0;
  }

  Extent extent(int index) {
    return Extent.read(array, Edit.keyEnd(array, start(index)));
  }

  /** How many keys are less than a bound, or with {@code orEqual} not greater. */
  int search(byte[] bound, boolean orEqual) {
    int low = 0;
    int high = count;
    while (low < high) {
      int middle = (low + high) >>> 1;
      int order = Edit.compareKey(array, start(middle), bound);
      if (order < 0 || (order == 0 && orEqual)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
