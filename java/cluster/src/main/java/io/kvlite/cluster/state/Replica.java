package io.kvlite.cluster.state;

import static io.kvlite.cluster.state.DataFiles.DATA;
import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.db.Options;
import io.kvlite.server.backend.FeatureLevel;
import io.kvlite.server.backend.KeyEvent;
import io.kvlite.server.backend.KeyListener;
import io.kvlite.server.backend.RedisStore;
import io.kvlite.server.resp.ClientLimits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * This node's copy of the data. One thread applies entries to it, and any may read.
 *
 * <p>The log is what makes a write durable. The database does not record how far it has come, so
 * after a crash it is <i>stale</i>: of no use until it is {@linkplain #restore restored} from a
 * snapshot. A clean close leaves a {@link ReplicaCheckpoint} that spares the next start this.
 */
public final class Replica implements AutoCloseable {
  /** They decide whether a command applies, so they cannot depend on a node's heap or settings. */
  public static final ClientLimits LIMITS = new ClientLimits(8 << 20, 32 << 20);

  private static final String CHECKPOINT = "checkpoint";
  private static final String LOG_KEY = "kvlite cluster log";

  private final Path database;
  private final Path home;
  private final Options options;

  /** The time in the log, which keys expire by. */
  private final AtomicLong clock = new AtomicLong();

  /** Readers hold it, so that the store is not replaced under them. */
  private final ReadWriteLock replacing = new ReentrantReadWriteLock();

  /** The applying thread alone replaces it, and so reads it without the lock. */
  @GuardedBy("replacing")
  private RedisStore store;

  private volatile Set<KeyEvent.Category> kinds = Set.of();
  private volatile KeyListener listener = events -> {};

  private volatile @Nullable ReplicatedState state;

  /** Null unless the cluster's database is encrypted, and has been here. */
  private volatile @Nullable EntryCipher cipher;

  private volatile boolean quickClose;
  private volatile long index;
  private volatile int level = FeatureLevel.STRINGS;

  @GuardedBy("this")
  private boolean closed;

  /**
   * Opens or creates a database.
   *
   * @param home a directory on the same file system, for files of this class's own
   */
  public Replica(Path database, Path home, Options options) throws IOException {
    this.database = database;
    this.home = home;
    this.options = options.clock(() -> Instant.ofEpochMilli(clock.get()));
    Path file = home.resolve(CHECKPOINT);
    ReplicaCheckpoint left = Files.exists(file) ? ReplicaCheckpoint.read(file) : null;
    boolean untouched = left != null && left.fingerprint() == DataFiles.stamp(database);
    if (Files.exists(copy()) && !Files.exists(database.resolve(DATA))) {
      DataFiles.discard(database); // A restore was cut short.
    }
    store = RedisStore.open(database, this.options, LIMITS);
    try {
      SyncedFiles.makeDirectory(home);
      SyncedFiles.delete(file);
      SyncedFiles.delete(copy());
      if (left != null && untouched) {
        resume(left);
      }
    } catch (IOException | RuntimeException | Error e) {
      store.close();
      throw e;
    }
  }

  /** Where a snapshot's data is copied to, before it replaces the database's. */
  private Path copy() {
    return home.resolve(DATA + ".new");
  }

  private void resume(ReplicaCheckpoint checkpoint) {
    begin(
        checkpoint.index(),
        new ReplicatedState(store, clock, checkpoint.level()).load(checkpoint.state()));
  }

  private void begin(long at, ReplicatedState loaded) {
    cipher = store.deriveKey(LOG_KEY).map(EntryCipher::new).orElse(null);
    index = at;
    level = loaded.level();
    state = loaded;
  }

  /** The files of a snapshot in a directory, the small one first. */
  public static List<Path> filesOf(Path snapshot) {
    return List.of(snapshot.resolve(CHECKPOINT), snapshot.resolve(DATA));
  }

  /** Takes the database as it is for the state of a new cluster at an index and a feature level. */
  public void found(long index, int level) {
    begin(index, new ReplicatedState(store, clock, level));
  }

  /** Makes it stale, whatever its checkpoint said. */
  public void invalidate() {
    state = null;
  }

  /** The last entry that it holds, or -1 while it is stale. */
  public long index() {
    return state == null ? -1 : index;
  }

  /** The feature level that the cluster has reached, as far as this replica knows. */
  public int level() {
    return level;
  }

  /** The time in the log, in milliseconds since 1970. */
  public long time() {
    return clock.get();
  }

  /** See {@link RedisStore#nextExpiry}. It never waits. */
  public long nextExpiry() {
    ReplicatedState current = state;
    return current == null ? Long.MAX_VALUE : current.nextExpiry();
  }

  /** The sequence that a node's next proposal needs, as far as this replica knows. */
  public long nextSequence(String node) {
    ReplicatedState current = state;
    return current == null ? 0 : current.nextSequence(node);
  }

  /** The nodes that have had watches since they were last forgotten. */
  public Set<String> watchers() {
    ReplicatedState current = state;
    return current == null ? Set.of() : current.watchers();
  }

  /**
   * A proposal as the log holds it. One with submissions must have been made while the replica was
   * not stale, since only the cluster's own database has the key to seal it.
   */
  public byte[] encode(Proposal proposal) {
    EntryCipher sealer = cipher;
    return sealer == null || proposal.submissions().isEmpty()
        ? proposal.encode()
        : sealer.seal(proposal.encode());
  }

  public Proposal decode(ByteBuffer bytes) {
    EntryCipher opener = cipher;
    return Proposal.decode(
        opener != null && EntryCipher.isSealed(bytes) ? opener.open(bytes) : bytes);
  }

  /**
   * Applies the next entry; see {@link ReplicatedState#apply}. If that throws, the replica is
   * stale.
   */
  public ApplyResult apply(long index, long time, Proposal proposal, boolean answer) {
    ReplicatedState current = requireNonNull(state, "the replica is stale");
    try {
      ApplyResult result = current.apply(index, proposal, time, answer);
      level = current.level();
      this.index = index;
      return result;
    } catch (RuntimeException | Error e) {
      state = null;
      throw e;
    }
  }

  /** See {@link RedisStore#listen}. The listener stays when the store is replaced. */
  public void listen(Set<KeyEvent.Category> kinds, KeyListener listener) {
    replacing.readLock().lock();
    try {
      this.kinds = kinds;
      this.listener = listener;
      store.listen(kinds, listener);
    } finally {
      replacing.readLock().unlock();
    }
  }

  public <T> T read(Function<RedisStore, T> work) {
    replacing.readLock().lock();
    try {
      return work.apply(store);
    } finally {
      replacing.readLock().unlock();
    }
  }

  /**
   * Begins to write a snapshot into a new directory, on a thread of its own. It returns once the
   * moment is fixed, and entries can be applied again.
   */
  public CompletableFuture<Void> beginSnapshot(Path target) {
    byte[] saved = requireNonNull(state, "the replica is stale").save();
    long at = index;
    int atLevel = level;
    RedisStore source = store;
    var fixed = new CompletableFuture<Void>();
    CompletableFuture<Void> written =
        CompletableFuture.runAsync(
            () -> {
              try {
                source.backup(target, keys -> fixed.complete(null));
                if (atLevel == FeatureLevel.STRINGS) {
                  DataFiles.labelAsFormat1(target);
                }
                new ReplicaCheckpoint(
                        atLevel, at, SyncedFiles.checksum(target.resolve(DATA)), saved)
                    .write(target.resolve(CHECKPOINT));
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              } finally {
                fixed.complete(null);
              }
            },
            job -> new Thread(job, "kvlite-snapshot").start());
    fixed.join();
    return written;
  }

  /** Replaces the database by a copy of a snapshot's. Reads go on while it is copied. */
  public synchronized void restore(Path snapshot) throws IOException {
    if (closed) {
      throw new IOException("the replica is closed");
    }
    state = null;
    ReplicaCheckpoint checkpoint = ReplicaCheckpoint.read(snapshot.resolve(CHECKPOINT));
    try {
      Files.copy(snapshot.resolve(DATA), copy(), StandardCopyOption.REPLACE_EXISTING);
      if (SyncedFiles.checksum(copy()) != checkpoint.fingerprint()) {
        throw ReplicaCheckpoint.damaged(snapshot.resolve(DATA));
      }
      SyncedFiles.sync(copy());
      SyncedFiles.sync(home);
    } catch (IOException e) {
      Files.deleteIfExists(copy()); // It may be what has filled the disk.
      throw e;
    }
    replacing.writeLock().lock();
    try {
      store.preferQuickClose(); // Its runs are about to be deleted.
      store.close();
      DataFiles.discard(database);
      SyncedFiles.move(copy(), database.resolve(DATA));
      clock.set(0);
      store = RedisStore.open(database, options, LIMITS);
      resume(checkpoint);
      store.listen(kinds, listener);
    } finally {
      replacing.writeLock().unlock();
    }
    listener.replaced();
  }

  /** Makes {@link #close} leave the runs for the next start. */
  public void preferQuickClose() {
    quickClose = true;
  }

  /** Follows the last entry and the last read. A snapshot under way fails. */
  @Override
  public synchronized void close() throws IOException {
    closed = true;
    ReplicatedState current = state;
    state = null;
    byte[] saved = current == null ? null : current.save();
    if (quickClose || current == null) {
      store.preferQuickClose();
    }
    store.close();
    if (saved != null) {
      new ReplicaCheckpoint(level, index, DataFiles.stamp(database), saved)
          .write(home.resolve(CHECKPOINT));
    }
  }
}
