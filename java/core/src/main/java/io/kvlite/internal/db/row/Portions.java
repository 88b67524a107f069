package io.kvlite.internal.db.row;

/** Rows packed into portions, each worth a native call. It serves one thread. */
public final class Portions {
  private static final int BYTES = 192 << 10;

  /** Each row may change a page of its own, and callers count pages between portions. */
  private static final int ROWS = 1024;

  private final RowIterator rows;
  private final long largest;
  private final Edits packed = new Edits();
  private Edits current = packed;
  private int last;
  private boolean waiting;
  private boolean ended;

  public Portions(RowIterator rows) {
    this(rows, BYTES);
  }

  /** With portions of no more than about so many bytes. */
  public Portions(RowIterator rows, long bytes) {
    this.rows = rows;
    largest = Math.min(bytes, BYTES);
  }

  /** Moves to the next portion, which is never empty. */
  public boolean next() {
    current = packed;
    packed.clear();
    while (packed.size() < largest && packed.count() < ROWS && hasRow()) {
      if (rows.size() > BYTES) {
        if (packed.count() == 0) {
          current = Edits.of(rows.array, rows.at);
          last = 0;
          waiting = false;
        }
        break;
      }
      last = packed.size();
      packed.add(rows.array, rows.at);
      waiting = false;
    }
    return current.count() > 0;
  }

  private boolean hasRow() {
    if (!waiting && !ended) {
      waiting = rows.next();
      ended = !waiting;
    }
    return waiting;
  }

  /** The present portion, until the next move. */
  public Edits edits() {
    return current;
  }

  public byte[] lastKey() {
    return Edit.key(current.array(), last);
  }
}
