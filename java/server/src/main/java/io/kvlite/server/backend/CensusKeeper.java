package io.kvlite.server.backend;

import io.kvlite.db.DBException;
import io.kvlite.server.backend.Census.KeyChange;
import io.kvlite.server.backend.KeyEvent.Category;
import io.kvlite.server.backend.KeyRows.KeyStamp;
import java.lang.System.Logger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@link Census} while counts are asked for or expiries are listened to, and reports keys
 * as they expire. It never writes. Safe for any number of threads, unless a method says otherwise.
 */
final class CensusKeeper {
  private static final Logger LOG = System.getLogger("io.kvlite.server");
  private static final long HEAP_SHARE = Math.min(32 << 20, Runtime.getRuntime().maxMemory() / 32);
  private static final long PAUSE_AFTER_FAILURE = Duration.ofMinutes(1).toNanos();

  private final DbKeyspace<?, ?> store;
  private final AtomicLong expired = new AtomicLong();

  /** It is replaced, and used, in the writers' turn. */
  private volatile @Nullable Census census;

  private volatile boolean requested;
  private long notBefore = System.nanoTime();

  CensusKeeper(DbKeyspace<?, ?> store) {
    this.store = store;
  }

  /** The databases that have keys. If there is no census yet, it takes one, while writers go on. */
  List<KeyCount> counts() {
    while (true) {
      requested = true;
      List<KeyCount> counts = store.sequencer.inTurn(this::countsUnlessBehind);
      if (counts != null) {
        return counts;
      }
      if (census == null) {
        return store.frozen(CensusKeeper::countEveryKey);
      }
      store.sequencer.giveWay();
    }
  }

  private @Nullable List<KeyCount> countsUnlessBehind() {
    boolean behind = catchUp();
    Census current = census;
    return behind || current == null ? null : current.counts();
  }

  /** Like {@link #counts}, but it never waits, and may lag. If it is empty, ask again later. */
  Optional<List<KeyCount>> knownCounts() {
    Census current = census;
    if (current != null && current.isComplete()) {
      return Optional.of(current.counts());
    }
    request();
    return Optional.empty();
  }

  /** How many keys have expired while a census was kept. */
  long expiredKeys() {
    return expired.get();
  }

  /** When {@link #expire} next has something to report, or {@code Long.MAX_VALUE}. */
  long nextReport() {
    Census current = census;
    return current != null && store.wants(Category.EXPIRED) ? current.nextDue() : Long.MAX_VALUE;
  }

  /** Reports every key that has expired, if anyone listens. */
  void expire() {
    while (store.wants(Category.EXPIRED) && nextReport() <= store.clock.millis()) {
      store.sequencer.inTurn(this::expireSome);
    }
  }

  /**
   * Takes a census that nobody has asked for, if one step does it, so that the first question finds
   * the expiries before it counted. It is given up soon if none comes. Call it in turn.
   */
  void volunteer() {
    census = new Census(HEAP_SHARE);
    update(
        current -> {
          current.read(store.unfrozen());
          current.unwanted = true;
          if (!current.isComplete()) {
            drop();
          }
        });
    if (census != null) {
      store.housekeeper.wake();
    }
  }

  /** Has a census taken in the background. */
  void request() {
    requested = true;
    store.housekeeper.wake();
  }

  /** Whether {@link #catchUp} has anything to do. */
  boolean isBehind() {
    Census current = census;
    return current == null
        ? isWanted()
        : !current.isComplete() || current.nextDue() <= store.clock.millis();
  }

  private boolean isWanted() {
    return requested || store.wants(Category.EXPIRED);
  }

  /** Whether writes must report their changes. Call it in turn. */
  boolean isKept() {
    Census current = census;
    if (current != null && !current.isValidAt(store.clock.millis())) {
      drop();
      request();
    }
    return census != null;
  }

  /** Does a little of what is due, and returns whether there is more. Call it in turn. */
  boolean catchUp() {
    if (!isKept() && isWanted() && System.nanoTime() - notBefore >= 0) {
      census = new Census(HEAP_SHARE);
      store.housekeeper.wake();
    }
    requested = false;
    update(
        current -> {
          if (!current.isComplete()) {
            current.read(store.unfrozen());
          }
        });
    expireSome();
    return census != null && isBehind();
  }

  private List<KeyName> takeExpired(long now) {
    List<KeyName> gone = new ArrayList<>();
    update(current -> gone.addAll(current.takeExpired(now)));
    expired.addAndGet(gone.size());
    return gone;
  }

  private void expireSome() {
    List<KeyName> gone = takeExpired(store.clock.millis());
    if (store.wants(Category.EXPIRED)) {
      store.deliver(
          gone.stream()
              .map(name -> new KeyEvent(Category.EXPIRED, "expired", name.database(), name.key()))
              .toList());
    }
  }

  /** Follows a transaction that has committed. Call it in turn. */
  void follow(List<KeyChange> changes) {
    update(
        current -> {
          if (!changes.isEmpty()) {
            current.apply(changes);
          }
          if (current.isUnusedAfter(changes) && !store.wants(Category.EXPIRED)) {
            drop();
          }
        });
  }

  /** How many keys a database has within a transaction, if that is known without reading them. */
  OptionalLong count(int database, KeyWriter writer) {
    Census current = census;
    while (current != null && writer.changes != null && current.nextDue() <= writer.begun) {
      // Had anyone been listening, these would have been reported as the transaction began.
      takeExpired(writer.begun);
      current = census;
    }
    if (current != null && writer.changes != null && current.isComplete()) {
      return OptionalLong.of(current.countAfter(database, writer.changes));
    }
    request();
    return OptionalLong.empty();
  }

  private static List<KeyCount> countEveryKey(KeyRows rows) {
    List<KeyCount> counts = new ArrayList<>();
    for (int database = 0; database < Keyspace.DATABASES; database++) {
      counts.add(countEveryKey(rows, database));
    }
    counts.removeIf(count -> count.keys() == 0);
    return counts;
  }

  static KeyCount countEveryKey(KeyRows rows, int database) {
    long keys = 0;
    long expires = 0;
    NavigableMap<byte[], KeyStamp> page = rows.page(database, null, Census.PAGE);
    for (; !page.isEmpty(); page = rows.page(database, page.lastKey(), Census.PAGE)) {
      keys += page.size();
      expires += page.values().stream().filter(key -> key.expiry() != Keyspace.NEVER).count();
    }
    return new KeyCount(database, keys, expires);
  }

  /** A census that fails is given up, and takes nothing else with it. */
  private void update(Consumer<Census> step) {
    Census current = census;
    if (current == null) {
      return;
    }
    try {
      step.accept(current);
    } catch (DBException | OutOfMemoryError e) {
      notBefore = System.nanoTime() + PAUSE_AFTER_FAILURE;
      drop();
      LOG.log(Logger.Level.WARNING, "keys are not counted or reported for a minute: {0}", e);
    }
  }

  /** Call it in turn. */
  void drop() {
    Census current = census;
    census = null;
    try {
      if (current != null) {
        current.close();
      }
    } catch (DBException e) {
      LOG.log(Logger.Level.DEBUG, "a temporary database did not close: {0}", e.status());
    }
  }
}
