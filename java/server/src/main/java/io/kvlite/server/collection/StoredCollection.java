package io.kvlite.server.collection;

/**
 * A collection, opened from the body of its header. An empty body is an empty collection. A change
 * writes rows at once, and the caller must then store the new {@link #body}.
 */
public abstract sealed class StoredCollection permits ElementList, MemberMap {
  final CollectionRows rows;
  private final KeyType type;
  private boolean abandoned;

  StoredCollection(KeyType type, CollectionRows rows) {
    this.type = type;
    this.rows = rows;
  }

  public final KeyType type() {
    return type;
  }

  public final long id() {
    return rows.id();
  }

  public abstract long size();

  public final boolean isEmpty() {
    return abandoned || size() == 0;
  }

  /** Empties it at once, and leaves its rows to be freed later. It can then only be stored. */
  public final void abandon() {
    abandoned = true;
  }

  /** If not, one that is empty has deleted its rows. */
  public final boolean isAbandoned() {
    return abandoned;
  }

  public abstract byte[] body();
}
