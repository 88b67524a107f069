package io.kvlite.internal.db.protection;

import io.kvlite.internal.AesGcm;
import io.kvlite.internal.Library;
import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.error.StorageException;
import io.kvlite.internal.db.row.Edit;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicLong;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Seals values under a database's random data key, which is stored wrapped by the user's key. A
 * sealed value is a nonce, the ciphertext and the tag. Safe for any number of threads.
 *
 * <p>Nonces count up from a random 96-bit start that each open draws anew. No state is stored, so a
 * crash or a restored copy cannot repeat one; and the chance that two opens' runs overlap is their
 * length over 2<sup>96</sup>, far below the birthday bound that limits random nonces.
 */
public final class ValueCipher implements ValueProtection, AutoCloseable {
  public static final int KEY_SIZE = 32;

  /** What sealing adds to a value. */
  private static final int OVERHEAD = AesGcm.NONCE_SIZE + AesGcm.TAG_SIZE;

  private static final int SALT_SIZE = 16;

  /** A user's key: a passphrase in UTF-8, or {@link #KEY_SIZE} random bytes. */
  public static final class Key {
    private final byte[] secret;
    private final boolean passphrase;

    public Key(byte[] secret, boolean passphrase) {
      this.secret = secret;
      this.passphrase = passphrase;
    }

    /** It starts the wrapped key, so that a later release can add other parameters. */
    private String method() {
      return passphrase ? "scrypt-65536-8-2:" : "raw:";
    }

    private AesGcm wrapper(byte[] salt) {
      if (!passphrase) {
        return new AesGcm(secret);
      }
      Library.load();
      byte[] derived = scrypt(secret, salt);
      try {
        return new AesGcm(derived);
      } finally {
        Arrays.fill(derived, (byte) 0);
      }
    }
  }

  private final Failures failures;
  private final byte[] dataKey;
  private final AesGcm cipher;
  private final byte[] firstNonce = AesGcm.random(AesGcm.NONCE_SIZE);
  private final AtomicLong sealed = new AtomicLong();

  public ValueCipher(String wrapped, Key key, Failures failures) {
    this.failures = failures;
    byte[] unwrapped = wrapped.startsWith(key.method()) ? unwrap(wrapped, key, failures) : null;
    if (unwrapped == null) {
      throw failures.of(StorageException.Kind.INVALID_ARGUMENT, "the encryption key is wrong");
    }
    dataKey = unwrapped;
    cipher = new AesGcm(dataKey);
  }

  public static String wrapNewDataKey(Key key) {
    return wrap(AesGcm.random(KEY_SIZE), key);
  }

  public String wrapDataKey(Key key) {
    return wrap(dataKey, key);
  }

  /** The HMAC-SHA256 of a purpose under the data key. */
  public byte[] derive(byte[] purpose) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(dataKey, mac.getAlgorithm()));
      return mac.doFinal(purpose);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JVM has HMAC-SHA256", e);
    }
  }

  /** The method, then in hex a salt, which begins with the nonce, and the sealed key. */
  private static String wrap(byte[] dataKey, Key key) {
    byte[] salt = AesGcm.random(SALT_SIZE);
    byte[] wrapped = Arrays.copyOf(salt, SALT_SIZE + KEY_SIZE + AesGcm.TAG_SIZE);
    try (AesGcm wrapper = key.wrapper(salt)) {
      wrapper.seal(salt, salt, dataKey, wrapped, SALT_SIZE);
    }
    return key.method() + HexFormat.of().formatHex(wrapped);
  }

  private static byte @Nullable [] unwrap(String text, Key key, Failures failures) {
    String hex = text.substring(key.method().length());
    if (!hex.matches("\\p{XDigit}{128}")) {
      throw failures.damaged("its wrapped key is malformed");
    }
    byte[] wrapped = HexFormat.of().parseHex(hex);
    byte[] salt = Arrays.copyOf(wrapped, SALT_SIZE);
    try (AesGcm wrapper = key.wrapper(salt)) {
      return wrapper.open(salt, salt, wrapped, SALT_SIZE);
    }
  }

  private static byte[] scrypt(byte[] passphrase, byte[] salt) {
    byte[] key = new byte[KEY_SIZE];
    if (C.kvl_scrypt(passphrase, passphrase.length, salt, salt.length, 65536, 8, 2, key, KEY_SIZE)
        < 0) {
      throw new OutOfMemoryError("no native memory to derive a key from the passphrase");
    }
    return key;
  }

  @Override
  public byte[] seal(byte[] key, long expiry, byte[] value) {
    byte[] out = Arrays.copyOf(firstNonce, value.length + OVERHEAD);
    Edit.LONG.set(out, 0, (long) Edit.LONG.get(out, 0) + sealed.getAndIncrement());
    cipher.seal(out, ValueProtection.context(key, expiry), value, out, AesGcm.NONCE_SIZE);
    return out;
  }

  @Override
  public byte[] open(byte[] key, long expiry, byte[] stored) {
    byte[] value =
        stored.length < OVERHEAD
            ? null
            : cipher.open(stored, ValueProtection.context(key, expiry), stored, AesGcm.NONCE_SIZE);
    if (value == null) {
      throw failures.damaged("an encrypted value was changed, or moved from another key");
    }
    return value;
  }

  @Override
  public void close() {
    cipher.close();
    Arrays.fill(dataKey, (byte) 0);
  }

  private static final class C {
    static {
      Library.bind(C.class);
    }

    static native int kvl_scrypt(
        byte[] passphrase,
        long passphraseSize,
        byte[] salt,
        long saltSize,
        long n,
        long r,
        long p,
        byte[] key,
        long keySize);
  }
}
