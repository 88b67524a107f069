package io.kvlite.server.backend;

import io.kvlite.db.DB;
import io.kvlite.db.DBException;
import io.kvlite.db.Description;
import io.kvlite.db.Metrics;
import io.kvlite.db.Options;
import io.kvlite.db.Stats;
import io.kvlite.db.Status;
import io.kvlite.db.WriteBatch;
import io.kvlite.db.WriteOptions;
import io.kvlite.server.collection.Dice;
import io.kvlite.server.resp.ClientLimits;
import io.kvlite.server.resp.FutureReply;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import java.lang.System.Logger;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs operations on a database that it owns, and turns their failures into replies. Safe for any
 * number of threads.
 */
public final class RedisStore implements AutoCloseable {
  private static final Logger LOG = System.getLogger("io.kvlite.server");
  private static final String ABORTED = "EXECABORT Transaction discarded because of: ";
  private static final long PAUSE_BETWEEN_WARNINGS = Duration.ofSeconds(10).toNanos();

  private final DbKeyspace<?, ?> database;
  private final InstantSource clock;
  private final boolean strict;
  private final AtomicLong nextWarning = new AtomicLong(System.nanoTime());
  private final AtomicLong diskFailures = new AtomicLong();
  private volatile boolean quickClose;

  /** Null until a replica gives a seed. */
  private @Nullable Dice seeds;

  private int level = FeatureLevel.LATEST;

  private RedisStore(DbKeyspace<?, ?> database, InstantSource clock, boolean strict) {
    this.clock = clock;
    this.database = database;
    this.strict = strict;
  }

  /** Opens a database of strings or bytes. A new one holds bytes. */
  public static RedisStore open(Path path, Options options, ClientLimits limits) {
    Optional<Description> found = describe(path);
    WireCodec<?> keys = codecNamed(path, "keys", found.map(Description::keyCodec).orElse("bytes"));
    WireCodec<?> values =
        codecNamed(path, "values", found.map(Description::valueCodec).orElse("bytes"));
    return new RedisStore(open(path, options, limits, keys, values), options.clock(), false);
  }

  private static <K, V> DbKeyspace<K, V> open(
      Path path, Options options, ClientLimits limits, WireCodec<K> keys, WireCodec<V> values) {
    DB<K, V> db = DB.open(options, path, keys.codec(), values.codec());
    return new DbKeyspace<>(db, keys, values, options, limits);
  }

  /** What the database at a path says of itself, if there is one. */
  public static Optional<Description> describe(Path path) {
    try {
      if (!path.equals(DB.IN_MEMORY) && !path.equals(DB.TEMPORARY)) {
        return Optional.of(DB.describe(path));
      }
    } catch (DBException e) {
      if (e.status().type() != Status.Type.NOT_FOUND) {
        throw e;
      }
    }
    return Optional.empty();
  }

  private static WireCodec<?> codecNamed(Path path, String what, String codec) {
    return switch (codec) {
      case "bytes" -> WireCodec.BYTES;
      case "string", "" -> WireCodec.STRING; // An empty KVSQLite file has no codecs yet.
      default -> {
        String text =
            "%s: its %s have the codec \"%s\", and only string and bytes can be served"
                .formatted(path, what, codec);
        throw new DBException(new Status(Status.Type.NOT_SUPPORTED, text, "", 0), null);
      }
    };
  }

  /**
   * The same store, for a replica. Where the disk fails it throws {@link DBException}, since the
   * other replicas would not give that reply.
   */
  public RedisStore strict() {
    return new RedisStore(database, clock, true);
  }

  /**
   * Makes the commands that follow do the same on every replica. It is for a {@link #strict} store,
   * which one thread uses, before each entry of the log.
   *
   * @param seed decides their random picks
   * @param level the {@link FeatureLevel} at which the entry was written
   */
  public void beginEntry(long seed, int level) {
    seeds = new Dice(seed);
    this.level = level;
  }

  /**
   * Sends the events of some kinds to a listener, in place of the last one. Others cost nothing.
   */
  public void listen(Set<KeyEvent.Category> kinds, KeyListener listener) {
    database.listen(kinds, listener);
  }

  /** The keys, for one command or transaction. */
  private Keyspace begin(int number) {
    return database.live(
        number, seeds == null ? ThreadLocalRandom.current().nextLong() : seeds.next(), level);
  }

  /** The keys, for what picks nothing at random. */
  private Keyspace live() {
    return database.live(0, 0, level);
  }

  /** The time that keys expire by. */
  Instant now() {
    return clock.instant();
  }

  public ClientLimits limits() {
    return live().limits();
  }

  /** How many keys database 0 has. */
  public long count() {
    return live().count();
  }

  /**
   * The databases that have keys. The first call reads every key, while writers go on. Later ones
   * read none, unless a good part of the keys has been rewritten since the last.
   */
  public List<KeyCount> keyCounts() {
    return database.census.counts();
  }

  /** Likewise, but it never waits. It is empty while the keys are counted in the background. */
  public Optional<List<KeyCount>> knownKeyCounts() {
    return database.census.knownCounts();
  }

  /** How many keys have expired while they were being counted or listened to. */
  public long expiredKeys() {
    return database.census.expiredKeys();
  }

  /** How many reads, outside transactions, have found their key. */
  public long hits() {
    return database.hits.sum();
  }

  public long misses() {
    return database.misses.sum();
  }

  public KeyActivity keyActivity() {
    return new KeyActivity(expiredKeys(), hits(), misses());
  }

  /** See {@link CensusKeeper#volunteer}. */
  void countIfSmall() {
    database.sequencer.inTurn(database.census::volunteer);
  }

  /** Tells the listener of the keys that have expired, without waiting for the store's thread. */
  public void expire() {
    database.census.expire();
  }

  /** When the clock's moving on next has an effect, or {@code Long.MAX_VALUE}. */
  public long nextExpiry() {
    return database.nextExpiry();
  }

  public boolean isEmpty() {
    return database.isEmpty();
  }

  /** See {@link DB#backup(Path, LongConsumer)}. */
  public void backup(Path target, LongConsumer progress) {
    database.db.backup(target, progress);
  }

  /** See {@link DB#deriveKey}. */
  public Optional<byte[]> deriveKey(String purpose) {
    return database.db.deriveKey(purpose);
  }

  public Stats stats() {
    return database.db.stats();
  }

  public Metrics metrics() {
    return database.db.metrics();
  }

  /** Runs one command. After an error reply, nothing has changed. */
  public Reply execute(CommandCall call) {
    try {
      return refusing(call, begin(call.database()));
    } catch (LimitExceeded | DBException e) {
      return failure("ERR ", e);
    }
  }

  /**
   * Runs commands as one write.
   *
   * @return an array of their replies; or, with nothing changed, nil if a watched key has changed
   *     and an error if the database failed or a limit was passed
   */
  public Reply executeAll(List<CommandCall> calls, Watch watch) {
    return Objects.requireNonNull(commitAll(calls, watch, true).poll());
  }

  /**
   * Does the part of {@link #executeAll} that other writers wait for. The {@link LongReads} are
   * made by whoever polls the result, which must be polled or discarded.
   *
   * @param answer whether anyone wants the reply. If not, it is a {@link Reply} without those
   *     reads.
   */
  public FutureReply commitAll(List<CommandCall> calls, Watch watch, boolean answer) {
    LongReads longReads = new LongReads(database, calls, answer);
    try {
      return longReads.completing(
          begin(0)
              .atomically(
                  keys -> watch.holds(keys) ? applyAll(calls, keys, longReads) : Reply.NIL_ARRAY));
    } catch (LimitExceeded | DBException e) {
      longReads.abandon();
      return failure(ABORTED, e);
    } catch (RuntimeException | Error e) {
      longReads.abandon();
      throw e;
    }
  }

  /** Whether {@link #commitAll} leaves something of a transaction for later. */
  public boolean hasLongReads(List<CommandCall> calls) {
    return calls.stream().anyMatch(new LongReads(database, calls, false)::includes);
  }

  static Reply aborted(LimitExceeded cause) {
    return Reply.error(ABORTED + cause.getMessage());
  }

  private Reply applyAll(List<CommandCall> calls, Keyspace keys, LongReads longReads) {
    if (calls.stream().anyMatch(longReads::includes)) {
      longReads.follow(keys.writer());
    }
    List<Reply> replies = new ArrayList<>(calls.size());
    long weight = 0;
    for (CommandCall call : calls) {
      Reply reply = Reply.NIL;
      if (longReads.includes(call) && call.level() <= level) {
        longReads.putOff(call, replies.size(), keys.writer());
      } else {
        reply = refusing(call, keys.in(call.database()));
      }
      weight += reply.weight();
      LimitExceeded.checkReply(weight, keys.limits());
      replies.add(reply);
    }
    return Reply.array(replies);
  }

  private Reply refusing(CommandCall call, Keyspace keys) {
    if (call.level() > level) {
      return Reply.error("ERR this command needs every member of the cluster to be upgraded");
    }
    try {
      return call.operation().apply(call.request(), keys);
    } catch (Refusal refusal) {
      return refusal.reply();
    }
  }

  /** Adds keys to a watch. */
  public Reply watch(Watch watch, List<KeyName> keys) {
    if (watch.weightWith(keys) > limits().request()) {
      return Reply.error(
          "ERR the watched keys are over the limit of "
              + limits().request()
              + " bytes (max-input)");
    }
    WriteSequencer sequencer = database.sequencer;
    sequencer.inTurn(
        () ->
            keys.forEach(
                key -> sequencer.watch(watch, key, live().in(key.database()).contains(key.key()))));
    return Reply.OK;
  }

  /** Whether no key of a watch has changed. Once that is false, it stays so. */
  public boolean holds(Watch watch) {
    return database.sequencer.inTurn(() -> watch.holds(live()));
  }

  /** Empties a watch. */
  public void unwatch(Watch watch) {
    if (!watch.isEmpty()) {
      database.sequencer.unwatch(watch);
    }
  }

  /**
   * Whether every write that a reply so far could tell of, another client's too, is on the disk.
   */
  boolean isSynced() {
    return database.sequencer.areSynced();
  }

  /** Makes {@link #isSynced} true of the replies so far, or throws {@link DBException}. */
  void sync() {
    database.sequencer.syncIfNeeded(() -> database.db.write(WriteOptions.SYNC, new WriteBatch<>()));
  }

  /** See {@link DB#flush}. */
  void flush() {
    database.db.flush();
  }

  /** How many commands have had an error from the disk. */
  long diskFailures() {
    return diskFailures.get();
  }

  /** The error reply for a failure, which is also logged if it is not the client's fault. */
  private Reply failure(String prefix, RuntimeException e) {
    if (e instanceof DBException failed && concernsOperator(failed.status().type())) {
      if (strict) {
        throw failed;
      }
      if (failed.status().type() == Status.Type.IO_ERROR) {
        diskFailures.incrementAndGet();
      }
      long now = System.nanoTime();
      long due = nextWarning.get();
      if (now - due >= 0 && nextWarning.compareAndSet(due, now + PAUSE_BETWEEN_WARNINGS)) {
        LOG.log(Logger.Level.WARNING, "a command failed: {0}", failed.status());
      }
    }
    return Reply.error(prefix + e.getMessage());
  }

  private static boolean concernsOperator(Status.Type type) {
    return type != Status.Type.INVALID_ARGUMENT && type != Status.Type.NOT_SUPPORTED;
  }

  /** Makes {@link #close} a {@linkplain DB#closeQuickly quick one}. */
  public void preferQuickClose() {
    quickClose = true;
  }

  @Override
  public void close() {
    database.close(quickClose);
  }
}
