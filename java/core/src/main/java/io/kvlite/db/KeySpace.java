package io.kvlite.db;

import io.kvlite.internal.codec.RecordClass;
import io.kvlite.internal.db.row.Bounds;
import java.util.ArrayList;
import java.util.List;

/** Where the objects that a {@link Range} was given lie among the bytes of the keys. */
sealed interface KeySpace<K> {
  /** The place of an object: one key, or all those of which it is a leading part. */
  Bounds at(K key);

  Bounds withPrefix(K prefix);

  /** The place of some records, given in the bytes of their codec. */
  Bounds records(RecordClass<?> type, Bounds bounds);

  /** A table's whole keys. */
  record OfTable<K>(Coding<K, ?> coding) implements KeySpace<K> {
    @Override
    public Bounds at(K key) {
      if (coding.keys instanceof RecordTextCodec) {
        return withPrefix(key);
      }
      byte[] bytes = coding.key(key).clone();
      return new Bounds(bytes, true, bytes, true);
    }

    @Override
    public Bounds withPrefix(K prefix) {
      if (coding.keys instanceof RecordCodec) {
        throw DBException.invalid("records have no prefixes; use Range.ofRecord");
      }
      return Bounds.ALL.withPrefix(
          coding.keys instanceof RecordTextCodec text
              ? coding.bound(text.leading(), (String) prefix)
              : coding.prefix(prefix).clone());
    }

    @Override
    public Bounds records(RecordClass<?> type, Bounds bounds) {
      if (!coding.keys.name().equals(type.codecName())) {
        throw DBException.invalid(
            "the range is for keys of the codec \"%s\", not \"%s\""
                .formatted(type.codecName(), coding.keys.name()));
      }
      byte[] low = bounds.low();
      byte[] high = bounds.high();
      return new Bounds(
          low == null ? null : coding.bound(Codec.BYTES, low),
          bounds.lowInclusive(),
          high == null ? null : coding.bound(Codec.BYTES, high),
          bounds.highInclusive());
    }
  }

  /** The values of the component that follows some fixed ones, in the bytes of the record. */
  record OfComponent<K>(RecordClass<?> type, List<Object> fixed) implements KeySpace<K> {
    @Override
    public Bounds at(K value) {
      return Bounds.ALL.withPrefix(type.encodeLeading(followedBy(value)));
    }

    @Override
    public Bounds withPrefix(K prefix) {
      return Bounds.ALL.withPrefix(type.encodePrefix(followedBy(prefix)));
    }

    @Override
    public Bounds records(RecordClass<?> inner, Bounds bounds) {
      throw new IllegalArgumentException("a component cannot be a record");
    }

    private List<Object> followedBy(K value) {
      List<Object> values = new ArrayList<>(fixed);
      values.add(value);
      return values;
    }
  }
}
