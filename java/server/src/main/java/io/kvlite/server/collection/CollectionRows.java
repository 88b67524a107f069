package io.kvlite.server.collection;

/**
 * One collection's share of the {@link ElementTable}: the keys that begin with its id. They do not
 * depend on the collection's name, so renaming or deleting it changes only its header.
 */
public final class CollectionRows {
  /** The id of a collection that is wholly in its header. */
  public static final long NO_ID = 0;

  // The byte that follows the id in a key.
  private static final byte OWNER = 0;
  static final byte ENTRY = 1;
  static final byte PAGE = 2;
  static final byte ITEM = 3;

  /** Where the rest of a key begins. */
  static final int SUFFIX = Long.BYTES + 1;

  final ElementTable table;
  final Dice dice;
  private long id;

  public CollectionRows(ElementTable table, Dice dice, long id) {
    this.table = table;
    this.dice = dice;
    this.id = id;
  }

  public long id() {
    return id;
  }

  /** The first key of a collection. Its row names the key that the collection belongs to. */
  public static byte[] ownerKey(long id) {
    return Packing.pack(new byte[] {OWNER}, id);
  }

  /** Whether a row is a member's, so that its key ends in a digest of 16 bytes. */
  public static boolean isMember(byte[] key) {
    return key[Long.BYTES] == ENTRY;
  }

  public static boolean isPage(byte[] key) {
    return key[Long.BYTES] == PAGE;
  }

  /** The key of a row. The first call gives the collection an id. */
  byte[] key(byte kind, long... suffix) {
    if (id == NO_ID) {
      id = table.newId();
    }
    byte[] key = new byte[SUFFIX + Long.BYTES * suffix.length];
    Packing.setLong(key, 0, id);
    key[Long.BYTES] = kind;
    for (int i = 0; i < suffix.length; i++) {
      Packing.setLong(key, SUFFIX + Long.BYTES * i, suffix[i]);
    }
    return key;
  }

  /** The value of a row that the header says is there. */
  byte[] require(byte[] key) {
    byte[] value = table.get(key);
    if (value == null) {
      throw missing();
    }
    return value;
  }

  static RuntimeException missing() {
    return Packing.damaged("a row of a collection is missing");
  }
}
