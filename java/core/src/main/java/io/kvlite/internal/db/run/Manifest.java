package io.kvlite.internal.db.run;

import io.kvlite.internal.db.row.Bounds;
import io.kvlite.internal.db.row.Edit;
import io.kvlite.internal.db.row.KeyRanges;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link RunSet} as bytes (docs/file-format.md). SQLite holds them, so one commit changes the
 * table and the runs together. An empty set has no bytes.
 */
public final class Manifest {

  private static final int UNBOUNDED = 0;
  private static final int INCLUSIVE = 1;
  private static final int EXCLUSIVE = 2;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  private Manifest() {}

  public static byte[] encode(RunSet set) {
    Manifest manifest = new Manifest();
    if (!set.isEmpty()) {

      manifest.put(set.deleted());
      manifest.put(set.runs().size());
      for (PendingRun pending : set.runs()) {
        manifest.put(pending.run().descriptor);
        manifest.put(pending.ranges());
      }
      manifest.put(Extent.checksum(manifest.out.toByteArray(), 0, manifest.out.size()));
    }
    return manifest.out.toByteArray();
  }

  private void put(RunDescriptor run) {
    put(run.number());
    put(run.size());
    put(run.keys());
    put(run.height());
    put(run.indexSize());
    out.writeBytes(run.root().toBytes());
    out.writeBytes(run.filter().toBytes());
  }

  private void put(KeyRanges ranges) {
    put(ranges.size());
    for (Bounds range : ranges.list()) {
      put(range.low(), range.lowInclusive());
      put(range.high(), range.highInclusive());
    }
  }

  private void put(byte @Nullable [] bound, boolean inclusive) {
    out.write(bound == null ? UNBOUNDED : inclusive ? INCLUSIVE : EXCLUSIVE);
    if (bound != null) {
      put(bound.length);
      out.writeBytes(bound);
    }
  }

  private void put(long number) {
    byte[] bytes = new byte[Long.BYTES];
    Edit.LONG.set(bytes, 0, number);
    out.writeBytes(bytes);
  }

  /** Opens the runs that some bytes list. If that fails, closing the files closes those opened. */
  public static RunSet open(byte[] bytes, RunFiles files) {
    if (bytes.length == 0) {
      return RunSet.EMPTY;
    }
    int end = bytes.length - Long.BYTES;
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (end < 0 || in.getLong(end) != Extent.checksum(bytes, 0, end)) {
      throw files.damaged("its list of runs does not match its checksum");
    }
    KeyRanges deleted = ranges(in);
    List<PendingRun> runs = new ArrayList<>();
    for (long left = in.getLong(); left > 0; left--) {
      runs.add(PendingRun.of(Run.open(files, descriptor(in)), ranges(in)));
    }
    return new RunSet(runs, deleted, 0);
  }

  private static RunDescriptor descriptor(ByteBuffer in) {
    return new RunDescriptor(
        in.getLong(),
        in.getLong(),
        in.getLong(),
        (int) in.getLong(),
        in.getLong(),
        extent(in),
        extent(in));
  }

  private static Extent extent(ByteBuffer in) {
    return new Extent(in.getLong(), in.getInt(), in.getInt());
  }

  private static KeyRanges ranges(ByteBuffer in) {
    KeyRanges ranges = KeyRanges.NONE;
    for (long left = in.getLong(); left > 0; left--) {
      int lowKind = in.get();
      byte[] low = bound(in, lowKind);
      int highKind = in.get();
      byte[] high = bound(in, highKind);
      ranges = ranges.plus(new Bounds(low, lowKind == INCLUSIVE, high, highKind == INCLUSIVE));
    }
    return ranges;
  }

  private static byte @Nullable [] bound(ByteBuffer in, int kind) {
    if (kind == UNBOUNDED) {
      return null;
    }
    byte[] key = new byte[(int) in.getLong()];
    in.get(key);
    return key;
  }
}
