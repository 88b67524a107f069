package io.kvlite.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * AES-GCM and random bytes (kvlite/crypto.h). An instance keeps one key's schedule in native memory
 * until it is closed, which wipes it. Safe for any number of threads.
 *
 * <p>A nonce is the first {@link #NONCE_SIZE} bytes of its array, and must never seal two messages
 * under one key.
 */
public final class AesGcm implements AutoCloseable {
  public static final int NONCE_SIZE = 12;
  public static final int TAG_SIZE = 16;

  private static final int OPEN = 0;
  private static final int SEAL = 1;

  /** A native context serves one thread at a time, so threads spread over several. */
  private static final int LANES = Math.min(32, 2 * Runtime.getRuntime().availableProcessors());

  private record Lane(Handle handle, ReentrantLock lock) {}

  private final List<Lane> lanes = new ArrayList<>(LANES);

  /** Expands a key of 16, 24 or 32 bytes, and keeps no reference to the array. */
  public AesGcm(byte[] key) {
    Objects.requireNonNull(key, "key");
    Library.load();
    try {
      while (lanes.size() < LANES) {
        Lane lane =
            new Lane(
                new Handle("the cipher", C.kvl_gcm_new(), C::kvl_gcm_free), new ReentrantLock());
        lanes.add(lane);
        check((int) lane.handle.call(gcm -> Jni.key(gcm, key)));
      }
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  /** Bytes from a cryptographically secure generator. */
  public static byte[] random(int size) {
    Library.load();
    byte[] bytes = new byte[size];
    check(C.kvl_random(bytes, size));
    return bytes;
  }

  /** Writes the ciphertext and then the tag into another array, from {@code offset} on. */
  public void seal(byte[] nonce, byte[] associated, byte[] plain, byte[] out, int offset) {
    Objects.checkFromIndexSize(offset, plain.length + TAG_SIZE, out.length);
    check(run(SEAL, nonce, associated, plain, 0, out, offset, plain.length));
  }

  /**
   * Opens the ciphertext and tag that fill {@code sealed} from {@code offset} to its end.
   *
   * @return null unless they are authentic
   */
  public byte @Nullable [] open(byte[] nonce, byte[] associated, byte[] sealed, int offset) {
    Objects.checkFromToIndex(offset, sealed.length, sealed.length);
    if (sealed.length - offset < TAG_SIZE) {
      return null;
    }
    byte[] plain = new byte[sealed.length - offset - TAG_SIZE];
    int result = run(OPEN, nonce, associated, sealed, offset, plain, 0, plain.length);
    return authentic(result, plain) ? plain : null;
  }

  /**
   * Seals one message, with no associated data, under a key that is not kept.
   *
   * @return the tag; the ciphertext is in {@code out}, from {@code offset} on
   */
  public static byte[] sealOnce(byte[] key, byte[] nonce, byte[] plain, byte[] out, int offset) {
    Objects.checkFromIndexSize(offset, plain.length, out.length);
    byte[] tag = new byte[TAG_SIZE];
    check(runOnce(key, SEAL, nonce, plain, out, offset, tag));
    return tag;
  }

  /** Opens in place what {@link #sealOnce} sealed; data that is not authentic becomes zeroes. */
  public static boolean openOnce(byte[] key, byte[] nonce, byte[] data, byte[] tag) {
    return tag.length == TAG_SIZE && authentic(runOnce(key, OPEN, nonce, data, data, 0, tag), data);
  }

  /** Waits for the calls in flight and wipes the key schedule. Harmless twice. */
  @Override
  public void close() {
    // An iterator would need heap.
    for (int i = 0; i < lanes.size(); i++) {
      lanes.get(i).handle.close();
    }
  }

  private int run(
      int direction,
      byte[] nonce,
      byte[] associated,
      byte[] in,
      int inAt,
      byte[] out,
      int outAt,
      int size) {
    Objects.checkFromIndexSize(0, NONCE_SIZE, nonce.length);
    Objects.requireNonNull(associated, "associated");
    byte[] tag = direction == SEAL ? out : in;
    int tagAt = (direction == SEAL ? outAt : inAt) + size;
    Lane lane = lanes.get(Math.floorMod(Thread.currentThread().hashCode(), LANES));
    long gcm = lane.handle.enter();
    try {
      lane.lock.lock();
      try {
        return Jni.crypt(gcm, direction, nonce, associated, in, inAt, out, outAt, size, tag, tagAt);
      } finally {
        lane.lock.unlock();
      }
    } finally {
      lane.handle.exit();
    }
  }

  private static int runOnce(
      byte[] key, int direction, byte[] nonce, byte[] in, byte[] out, int outAt, byte[] tag) {
    Objects.checkFromIndexSize(0, NONCE_SIZE, nonce.length);
    Objects.requireNonNull(key, "key");
    Objects.requireNonNull(in, "data");
    Library.load();
    return Jni.cryptOnce(key, direction, nonce, in, out, outAt, tag);
  }

  private static boolean authentic(int result, byte[] plain) {
    if (result < 0) {
      Arrays.fill(plain, (byte) 0);
    }
    if (result == Library.EAUTH) {
      return false;
    }
    check(result);
    return true;
  }

  private static void check(int result) {
    if (result == Library.EARGUMENT) {
      throw new IllegalArgumentException("an AES key has 16, 24 or 32 bytes");
    }
    if (result < 0) {
      String cause = result == Library.EOPENSSL ? "OpenSSL failed" : Library.strerror(-result);
      throw new IllegalStateException("AES-GCM: " + cause);
    }
  }

  private static final class Jni {
    static {
      Library.bindJni(Jni.class, "crypto");
    }

    static native int key(long gcm, byte[] key);

    static native int crypt(
        long gcm,
        int direction,
        byte[] nonce,
        byte[] associated,
        byte[] in,
        int inAt,
        byte[] out,
        int outAt,
        int size,
        byte[] tag,
        int tagAt);

    static native int cryptOnce(
        byte[] key, int direction, byte[] nonce, byte[] in, byte[] out, int outAt, byte[] tag);
  }

  private static final class C {
    static {
      Library.bind(C.class);
    }

    static native int kvl_random(byte[] out, long size);

    static native long kvl_gcm_new();

    static native void kvl_gcm_free(long gcm);
  }
}
