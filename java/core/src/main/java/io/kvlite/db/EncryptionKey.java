package io.kvlite.db;

import io.kvlite.internal.Utf8;
import io.kvlite.internal.db.protection.ValueCipher;

/**
 * What unlocks a database with encrypted values. It keeps a copy of the secret on the Java heap and
 * never shows it. Immutable.
 */
public final class EncryptionKey {
  final ValueCipher.Key key;

  private EncryptionKey(ValueCipher.Key key) {
    this.key = key;
  }

  /**
   * A passphrase. It goes through scrypt, which costs each open 64 MiB and a fraction of a second.
   *
   * @throws IllegalArgumentException if it is empty
   */
  public static EncryptionKey passphrase(String passphrase) {
    if (passphrase.isEmpty()) {
      throw new IllegalArgumentException("the passphrase is empty");
    }
    return new EncryptionKey(new ValueCipher.Key(Utf8.encode(passphrase), true));
  }

  /**
   * A key of 32 random bytes, as a key management service gives out.
   *
   * @throws IllegalArgumentException for any other size
   */
  public static EncryptionKey of(byte[] key) {
    if (key.length != ValueCipher.KEY_SIZE) {
      throw new IllegalArgumentException("a key has 32 bytes, not " + key.length);
    }
    return new EncryptionKey(new ValueCipher.Key(key.clone(), false));
  }

  @Override
  public String toString() {
    return "EncryptionKey[hidden]";
  }
}
