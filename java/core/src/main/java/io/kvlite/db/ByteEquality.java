package io.kvlite.db;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The map view's equality. Each method gives a stand-in for an object, which equals another exactly
 * when their bytes do, or null for an object that the database cannot hold.
 */
final class ByteEquality<K, V> {
  private final Coding<K, V> coding;

  ByteEquality(Coding<K, V> coding) {
    this.coding = coding;
  }

  @Nullable ByteBuffer ofKey(@Nullable Object key) {
    return encode(key, coding::key);
  }

  @Nullable ByteBuffer ofValue(@Nullable Object value) {
    return encode(value, coding::plain);
  }

  @Nullable List<ByteBuffer> ofEntry(@Nullable Object object) {
    if (!(object instanceof Map.Entry<?, ?> entry)) {
      return null;
    }
    ByteBuffer key = ofKey(entry.getKey());
    ByteBuffer value = ofValue(entry.getValue());
    return key == null || value == null ? null : List.of(key, value);
  }

  private static <T> @Nullable ByteBuffer encode(
      @Nullable Object object, Function<T, byte[]> encoder) {
    try {
      return object == null ? null : ByteBuffer.wrap(encoder.apply(MapView.cast(object)).clone());
    } catch (ClassCastException e) {
      return null;
    } catch (DBException e) {
      if (e.status().type() != Status.Type.INVALID_ARGUMENT) {
        throw e;
      }
      return null;
    }
  }

  /**
   * A key's own hash code, as other maps use, unless two copies of it are unequal, as two arrays
   * are. Then only its bytes give the same code each time.
   */
  int hashOfKey(StoredEntry<K, V> entry) {
    K key = entry.key();
    return key.equals(entry.key()) ? key.hashCode() : Arrays.hashCode(coding.key(key));
  }

  /** The same for a value, given whether two copies of it are equal. */
  int hashOfValue(V value, boolean copiesAreEqual) {
    return copiesAreEqual ? value.hashCode() : Arrays.hashCode(coding.plain(value));
  }
}
