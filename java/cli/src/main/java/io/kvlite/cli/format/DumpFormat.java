package io.kvlite.cli.format;

/** The versions of a dump and the names of its members (docs/command.md). */
public final class DumpFormat {
  /** A dump has the first version that can hold it, so that an earlier release may load it. */
  public static final int WITHOUT_TABLES = 1;

  public static final int WITH_TABLES = 2;
  public static final String FORMAT = "kvlite_dump";
  public static final String KEY_CODEC = "key_codec";
  public static final String VALUE_CODEC = "value_codec";
  public static final String ENCRYPTED = "encrypted";
  public static final String CHECKSUMS = "checksums";
  public static final String TABLE = "table";
  public static final String KEY = "key";
  public static final String VALUE = "value";
  public static final String BASE64 = "_base64";
  public static final String EXPIRES = "expires";
  public static final String ENTRIES = "entries";

  private DumpFormat() {}
}
