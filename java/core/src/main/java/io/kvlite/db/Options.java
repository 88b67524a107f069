package io.kvlite.db;

import static java.util.Objects.requireNonNull;

import io.kvlite.internal.db.EngineSettings;
import io.kvlite.internal.db.sqlite.OpenMode;
import java.time.InstantSource;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to open a database. Immutable: a method that takes a value returns a changed copy. {@link
 * #encryptionKey}, {@link #checksums} and {@link #owner} concern what is stored; the rest may
 * differ from one open to the next.
 */
public final class Options {
  private static final long MIN_WRITE_BUFFER = 1 << 10;
  private static final long MAX_WRITE_BUFFER = 1 << 30;

  /** Never changed once it is in a final field. */
  private static final class Values {
    boolean createIfMissing = true;
    boolean errorIfExists;
    boolean readOnly;
    boolean checksums;
    boolean mmap = true;
    boolean defaultWriteBuffer = true;
    long writeBufferSize = Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 8);
    InstantSource clock = InstantSource.system();
    @Nullable EncryptionKey encryptionKey;
    @Nullable String owner;
  }

  private final Values values;

  private Options(Values values) {
    this.values = values;
  }

  /** Creates the database if it is missing, and opens it for reading and writing. */
  public static Options defaults() {
    return new Options(new Values());
  }

  private Options with(Consumer<Values> change) {
    Values copy = new Values();
    copy.createIfMissing = values.createIfMissing;
    copy.errorIfExists = values.errorIfExists;
    copy.readOnly = values.readOnly;
    copy.checksums = values.checksums;
    copy.mmap = values.mmap;
    copy.writeBufferSize = values.writeBufferSize;
    copy.defaultWriteBuffer = values.defaultWriteBuffer;
    copy.clock = values.clock;
    copy.encryptionKey = values.encryptionKey;
    copy.owner = values.owner;
    change.accept(copy);
    return new Options(copy);
  }

  EngineSettings settings() {
    Values v = values;
    return new EngineSettings(
        new OpenMode(v.createIfMissing, v.errorIfExists, v.readOnly, v.mmap, v.owner),
        v.writeBufferSize,
        v.defaultWriteBuffer,
        v.clock,
        v.checksums,
        v.encryptionKey == null ? null : v.encryptionKey.key);
  }

  /** Whether to create a missing database, with its parent directories. True by default. */
  public Options createIfMissing(boolean create) {
    return with(v -> v.createIfMissing = create);
  }

  /** See {@link #createIfMissing(boolean)}. */
  public boolean createIfMissing() {
    return values.createIfMissing;
  }

  /** Whether to refuse a database that exists. False by default. */
  public Options errorIfExists(boolean error) {
    return with(v -> v.errorIfExists = error);
  }

  /** See {@link #errorIfExists(boolean)}. */
  public boolean errorIfExists() {
    return values.errorIfExists;
  }

  /**
   * Whether to refuse writes and change no file, which works in a read-only directory too. Any
   * number of read-only opens can share a database, but not with a writable one. False by default.
   */
  public Options readOnly(boolean readOnly) {
    return with(v -> v.readOnly = readOnly);
  }

  /** See {@link #readOnly(boolean)}. */
  public boolean readOnly() {
    return values.readOnly;
  }

  /**
   * Whether a new database stores a checksum with each entry. Its pages have checksums anyway;
   * these also find a change that was made through SQL. Values are then blobs to other SQLite
   * programs. A database keeps what it was created with, and one without them refuses this.
   * Encryption includes it. False by default.
   */
  public Options checksums(boolean checksums) {
    return with(v -> v.checksums = checksums);
  }

  /** See {@link #checksums(boolean)}. */
  public boolean checksums() {
    return values.checksums;
  }

  /**
   * Whether to read the data and write the log through memory maps. True by default, for speed. A
   * fault on a mapped page is a {@link DBException}, for which kvlite installs a handler of SIGBUS.
   * It has no effect on Windows.
   */
  public Options mmap(boolean mmap) {
    return with(v -> v.mmap = mmap);
  }

  /** See {@link #mmap(boolean)}. */
  public boolean mmap() {
    return values.mmap;
  }

  /**
   * The most heap, in bytes, for recent writes and for the filters and indexes of what is on disk:
   * from 1 KiB to 1 GiB, or 0 to commit each write to SQLite at once. More makes random writes
   * faster. The default is 256 MiB or an eighth of the heap, whichever is less, and the databases
   * that have the default also share a quarter of the heap.
   *
   * @throws IllegalArgumentException outside that range
   */
  public Options writeBufferSize(long bytes) {
    if (bytes != 0 && (bytes < MIN_WRITE_BUFFER || bytes > MAX_WRITE_BUFFER)) {
      throw new IllegalArgumentException(
          "the write buffer takes 0 bytes, or from 1 KiB to 1 GiB, not " + bytes);
    }
    return with(
        v -> {
          v.writeBufferSize = bytes;
          v.defaultWriteBuffer = false;
        });
  }

  /** See {@link #writeBufferSize(long)}. */
  public long writeBufferSize() {
    return values.writeBufferSize;
  }

  /** The clock that keys expire by, which any thread may call. The system's by default. */
  public Options clock(InstantSource clock) {
    requireNonNull(clock, "clock");
    return with(v -> v.clock = clock);
  }

  /** See {@link #clock(InstantSource)}. */
  public InstantSource clock() {
    return values.clock;
  }

  /** Encrypts the values of a new database, and unlocks one that was created so. */
  public Options encryptionKey(EncryptionKey key) {
    requireNonNull(key, "key");
    return with(v -> v.encryptionKey = key);
  }

  /** See {@link #encryptionKey(EncryptionKey)}. */
  public Optional<EncryptionKey> encryptionKey() {
    return Optional.ofNullable(values.encryptionKey);
  }

  /**
   * Reserves a database for one program, such as one that replicates it. A writable open records
   * the name in the file {@code kvlite.owner}. While that file exists, a writable open without the
   * name is refused, and so is {@link DB#destroy}. Read-only opens work, and a backup has no owner.
   * This guards against mistakes: it is no secret.
   *
   * @param owner 1 to 200 printable ASCII characters, which the refusal quotes
   * @throws IllegalArgumentException for any other name
   */
  public Options owner(String owner) {
    if (!owner.matches("[ -~]{1,200}")) {
      throw new IllegalArgumentException("an owner takes 1 to 200 printable ASCII characters");
    }
    return with(v -> v.owner = owner);
  }

  /** See {@link #owner(String)}. */
  public Optional<String> owner() {
    return Optional.ofNullable(values.owner);
  }
}
