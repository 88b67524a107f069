package io.kvlite.cluster.state;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.concurrent.atomic.AtomicLong;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Seals the proposals of an encrypted database with AES-256-GCM. Safe for any number of threads.
 *
 * <p>Nonces count up from a random 96-bit start, as the database's do. Random ones would reach
 * their limit within weeks on a busy cluster.
 */
final class EntryCipher {
  /** It stands where a proposal has its format, and follows the formats of those in the clear. */
  private static final byte SEALED = 3;

  private static final int NONCE_SIZE = 12;
  private static final int TAG_SIZE = 16;
  private static final SecureRandom RANDOM = new SecureRandom();

  private final SecretKey key;
  private final int noncePrefix = RANDOM.nextInt();
  private final AtomicLong nonceCount = new AtomicLong(RANDOM.nextLong());

  EntryCipher(byte[] key) {
    this.key = new SecretKeySpec(key, "AES");
  }

  static boolean isSealed(ByteBuffer proposal) {
    return proposal.get(proposal.position()) == SEALED;
  }

  byte[] seal(byte[] proposal) {
    ByteBuffer out = ByteBuffer.allocate(1 + NONCE_SIZE + proposal.length + TAG_SIZE);
    out.put(SEALED).putInt(noncePrefix).putLong(nonceCount.getAndIncrement());
    try {
      cipher(Cipher.ENCRYPT_MODE, out.array()).doFinal(ByteBuffer.wrap(proposal), out);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("cannot encrypt an entry of the log", e);
    }
    return out.array();
  }

  ByteBuffer open(ByteBuffer sealed) {
    byte[] head = new byte[1 + NONCE_SIZE];
    ByteBuffer out = ByteBuffer.allocate(sealed.get(head).remaining());
    try {
      cipher(Cipher.DECRYPT_MODE, head).doFinal(sealed, out);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(
          "an entry of the log was changed, or is of another database: " + e.getMessage());
    }
    return out.flip();
  }

  private Cipher cipher(int mode, byte[] head) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(mode, key, new GCMParameterSpec(Byte.SIZE * TAG_SIZE, head, 1, NONCE_SIZE));
    return cipher;
  }
}
