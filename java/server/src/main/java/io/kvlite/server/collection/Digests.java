package io.kvlite.server.collection;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** Short stand-ins for names of any length. */
public final class Digests {
  private static final ThreadLocal<MessageDigest> SHA_256 = ThreadLocal.withInitial(Digests::open);

  private Digests() {}

  /** The SHA-256 of a salt and then a name. */
  public static byte[] sha256(long salt, byte[] name) {
    MessageDigest sha = SHA_256.get();
    sha.reset();
    sha.update(Packing.pack(salt));
    return sha.digest(name);
  }

  private static MessageDigest open() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }
}
