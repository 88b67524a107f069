package io.kvlite.server.collection;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A hash, or a set, whose values are all empty. A small one keeps its names and values in its
 * header, in the order in which they were added.
 */
public final class FieldMap extends MemberMap {
  private static final int MOST_INLINE = 128;
  private static final int MOST_INLINE_BYTES = 4096;

  private PackedList inline = PackedList.of();
  private long size;

  public FieldMap(KeyType type, CollectionRows rows, byte[] body) {
    super(type, rows, body);
    if (index != null) {
      size = Packing.getLong(body, Long.BYTES);
    } else if (body.length > 0) {
      inline = new PackedList(Packing.rest(body, Long.BYTES));
      size = inline.size() / 2;
    }
  }

  @Override
  public byte[] body() {
    return index == null ? Packing.pack(inline.bytes(), salt()) : Packing.pack(salt(), size);
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public byte @Nullable [] get(byte[] name) {
    if (index != null) {
      return index.get(index.keyOf(name));
    }
    int at = findInline(name);
    return at < 0 ? null : inline.get(at + 1);
  }

  public boolean contains(byte[] name) {
    return index == null ? findInline(name) >= 0 : rows.table.contains(index.keyOf(name));
  }

  /** Adds a member to a set, and returns whether it is new. */
  public boolean add(byte[] name) {
    return put(name, Packing.EMPTY);
  }

  /** Sets a field, and returns whether it is new. */
  public boolean put(byte[] name, byte[] value) {
    boolean added = index == null ? putInline(name, value) : putIndexed(index, name, value);
    size += added ? 1 : 0;
    return added;
  }

  private boolean putInline(byte[] name, byte[] value) {
    int at = findInline(name);
    inline =
        at < 0 ? inline.splice(inline.size(), 0, name, value) : inline.splice(at + 1, 1, value);
    if ((at < 0 && size == MOST_INLINE) || inline.bytes().length > MOST_INLINE_BYTES) {
      buildIndex();
    }
    return at < 0;
  }

  private boolean putIndexed(DigestIndex into, byte[] name, byte[] value) {
    byte[] key = into.keyOf(name);
    boolean added = !rows.table.contains(key);
    if (added || type() == KeyType.HASH) {
      into.put(key, new Member(name, value));
    }
    return added;
  }

  @Override
  public boolean remove(byte[] name) {
    if (index == null) {
      int at = findInline(name);
      if (at < 0) {
        return false;
      }
      inline = inline.splice(at, 2);
    } else {
      byte[] key = index.keyOf(name);
      if (!rows.table.contains(key)) {
        return false;
      }
      rows.table.delete(key);
    }
    size--;
    return true;
  }

  @Override
  public void forEach(Predicate<Member> visitor) {
    if (index != null) {
      index.forEach(visitor);
      return;
    }
    int at = 0;
    while (at + 1 < inline.size() && visitor.test(new Member(inline.get(at), inline.get(at + 1)))) {
      at += 2;
    }
  }

  private int findInline(byte[] name) {
    for (int at = 0; at < 2 * size; at += 2) {
      if (inline.compare(at, 0, name) == 0) {
        return at;
      }
    }
    return -1;
  }
}
