package io.kvlite.server.collection;

import java.util.Locale;

/** What a key holds. */
public enum KeyType {
  STRING('s'),
  HASH('h'),
  LIST('l'),
  SET('e'),
  ZSET('z');

  private static final KeyType[] ALL = values();

  private final byte code;

  KeyType(char code) {
    this.code = (byte) code;
  }

  /** The byte that stands for it on the disk. */
  public byte code() {
    return code;
  }

  public static KeyType ofCode(byte code) {
    for (KeyType type : ALL) {
      if (type.code == code) {
        return type;
      }
    }
    throw Packing.damaged("a key has a type that this version does not know");
  }

  /** What TYPE calls it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
