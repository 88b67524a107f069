package io.kvlite.cli.format;

/** The version of a dump and the names of its members (docs/command.md). */
public final class DumpFormat {
  public static final int VERSION = 1;
  public static final String FORMAT = "kvlite_dump";
  public static final String KEY_CODEC = "key_codec";
  public static final String VALUE_CODEC = "value_codec";
  public static final String ENCRYPTED = "encrypted";
  public static final String KEY = "key";
  public static final String VALUE = "value";
  public static final String BASE64 = "_base64";
  public static final String EXPIRES = "expires";
  public static final String ENTRIES = "entries";

  private DumpFormat() {}
}
