package io.kvlite.internal.db.protection;

import io.kvlite.internal.db.error.Failures;
import io.kvlite.internal.db.row.Edit;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** Ends each value with a CRC-32C. */
public record ValueChecksum(Failures failures) implements ValueProtection {
  @Override
  public byte[] seal(byte[] key, long expiry, byte[] value) {
    byte[] stored = Arrays.copyOf(value, value.length + Integer.BYTES);
    Edit.INT.set(stored, value.length, checksum(key, expiry, value, value.length));
    return stored;
  }

  @Override
  public byte[] open(byte[] key, long expiry, byte[] stored) {
    int size = stored.length - Integer.BYTES;
    if (size < 0 || (int) Edit.INT.get(stored, size) != checksum(key, expiry, stored, size)) {
      throw failures.damaged("an entry does not match its checksum");
    }
    return Arrays.copyOf(stored, size);
  }

  private static int checksum(byte[] key, long expiry, byte[] value, int size) {
    CRC32C crc = new CRC32C();
    crc.update(ValueProtection.context(key, expiry));
    crc.update(value, 0, size);
    return (int) crc.getValue();
  }
}
