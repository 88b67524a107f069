package io.kvlite.db;

import io.kvlite.internal.db.sqlite.NamedTable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What it takes to open a named table; see {@link DB#tables}. Immutable. */
@SuppressWarnings("exports") // JSpecify is optional for users.
public final class TableDescription {
  private final NamedTable table;

  TableDescription(NamedTable table) {
    this.table = table;
  }

  /** The table's name. */
  public String name() {
    return table.name();
  }

  /** The {@linkplain Codec#name name} of the keys' codec. */
  public String keyCodec() {
    return table.keyCodec();
  }

  /** The name of the values' codec. */
  public String valueCodec() {
    return table.valueCodec();
  }

  /** Whether the other has the same name and codecs. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TableDescription that
        && name().equals(that.name())
        && keyCodec().equals(that.keyCodec())
        && valueCodec().equals(that.valueCodec());
  }

  @Override
  public int hashCode() {
    return Objects.hash(name(), keyCodec(), valueCodec());
  }

  @Override
  public String toString() {
    return name() + ": " + keyCodec() + " keys, " + valueCodec() + " values";
  }
}
