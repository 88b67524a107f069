package io.kvlite.server.backend;

import io.kvlite.db.DB;
import io.kvlite.db.Expiry;
import io.kvlite.db.Range;
import io.kvlite.db.ReadView;
import io.kvlite.db.Snapshot;
import io.kvlite.db.Transaction;
import io.kvlite.server.resp.ClientLimits;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link DB} as a {@link Keyspace}: as it is, at one point in time, or in a transaction. */
final class DbKeyspace<K, V> {
  final DB<K, V> db;
  final WriteSequencer sequencer = new WriteSequencer();

  private final WireCodec<K> keys;
  private final WireCodec<V> values;
  private final InstantSource clock;
  private final ClientLimits limits;
  private final ScanCursors cursors = new ScanCursors();
  private Set<KeyEvent.Kind> wanted = Set.of();
  private KeyListener listener = events -> {};

  DbKeyspace(
      DB<K, V> db,
      WireCodec<K> keys,
      WireCodec<V> values,
      InstantSource clock,
      ClientLimits limits) {
    this.db = db;
    this.keys = keys;
    this.values = values;
    this.clock = clock;
    this.limits = limits;
  }

  /** The view in which each call stands alone, for one command or transaction. */
  Keyspace live(int database, long seed) {
    return new LiveView(new Dice(seed)).in(database);
  }

  void listen(Set<KeyEvent.Kind> kinds, KeyListener listener) {
    sequencer.inTurn(
        () -> {
          wanted = Set.copyOf(kinds);
          this.listener = listener;
        });
  }

  private K storedKey(byte[] key) {
    return keys.require("key", key, DB.MAX_KEY_SIZE);
  }

  private V storedValue(byte[] value) {
    return values.require("value", value, DB.MAX_VALUE_SIZE);
  }

  private static Expiry storedExpiry(long expiry) {
    return expiry == Keyspace.NEVER ? Expiry.NEVER : Expiry.at(Instant.ofEpochMilli(expiry));
  }

  private abstract class ReadingView implements Keyspace {
    private final ReadView<K, V> view;

    private final Dice dice;

    ReadingView(ReadView<K, V> view, Dice dice) {
      this.view = view;
      this.dice = dice;
    }

    @Override
    public int database() {
      return 0;
    }

    @Override
    public Keyspace in(int database) {
      if (database != 0) {
        throw new Refusal("ERR DB index is out of range");
      }
      return this;
    }

    @Override
    public Dice dice() {
      return dice;
    }

    @Override
    public void emit(KeyEvent event) {
      throw new IllegalStateException("only a transaction has events");
    }

    @Override
    public ClientLimits limits() {
      return limits;
    }

    @Override
    public ScanCursors cursors() {
      return cursors;
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
      K stored = keys.key(key);
      return stored == null ? null : view.get(stored).map(values::bytes).orElse(null);
    }

    @Override
    public boolean contains(byte[] key) {
      K stored = keys.key(key);
      return stored != null && view.contains(stored);
    }

    @Override
    public long expiry(byte[] key) {
      K stored = keys.key(key);
      return stored == null
          ? NEVER
          : view.expiresAt(stored).map(Instant::toEpochMilli).orElse(NEVER);
    }

    @Override
    public long count() {
      return view.count();
    }

    @Override
    public Stream<byte[]> keys(byte[] prefix, byte @Nullable [] after) {
      Range<K> rest = after == null ? Range.all() : Range.after(storedKey(after));
      return view.scan(keys.startingWith(prefix).and(rest)).keys().map(keys::bytes);
    }

    @Override
    public void requireStorable(byte[] key, byte[] value) {
      storedKey(key);
      storedValue(value);
    }
  }

  private final class LiveView extends ReadingView {
    LiveView(Dice dice) {
      super(db, dice);
    }

    @Override
    public long now() {
      return clock.millis();
    }

    @Override
    public void put(byte[] key, byte[] value, long expiry) {
      K storedKey = storedKey(key);
      V storedValue = storedValue(value);
      sequencer.inTurn(
          () -> {
            sequencer.announce(0, key);
            db.put(storedKey, storedValue, storedExpiry(expiry));
          });
    }

    @Override
    public void delete(byte[] key) {
      atomically(
          view -> {
            view.delete(key);
            return Reply.OK;
          });
    }

    @Override
    public void clear() {
      sequencer.inTurn(
          () -> {
            sequencer.announce();
            db.delRange(Range.all());
          });
    }

    @Override
    public Reply atomically(Function<Keyspace, Reply> work) {
      return sequencer.inTurn(
          () -> {
            List<KeyEvent> events = new ArrayList<>();
            Reply outcome =
                db.transaction(
                    transaction -> {
                      Reply reply = work.apply(new TransactionView(transaction, dice(), events));
                      // While there is still time to take the writes back.
                      LimitExceeded.checkReply(reply.weight(), limits);
                      return reply;
                    });
            if (!events.isEmpty()) {
              listener.committed(events);
            }
            return outcome;
          });
    }

    @Override
    public Reply consistently(Function<Keyspace, Reply> work) {
      try (Snapshot<K, V> snapshot = db.snapshot()) {
        return work.apply(new FrozenView(snapshot, dice()));
      }
    }
  }

  /** One point in time, for one thread. */
  private class FrozenView extends ReadingView {
    private final long now = clock.millis();

    FrozenView(ReadView<K, V> view, Dice dice) {
      super(view, dice);
    }

    @Override
    public long now() {
      return now;
    }

    @Override
    public void put(byte[] key, byte[] value, long expiry) {
      throw new IllegalStateException("a snapshot cannot be written");
    }

    @Override
    public void delete(byte[] key) {
      throw new IllegalStateException("a snapshot cannot be written");
    }

    @Override
    public void clear() {
      try (Stream<byte[]> all = keys(new byte[0], null)) {
        all.forEach(this::delete);
      }
    }

    @Override
    public Reply atomically(Function<Keyspace, Reply> work) {
      return work.apply(this);
    }

    @Override
    public Reply consistently(Function<Keyspace, Reply> work) {
      return work.apply(this);
    }
  }

  private final class TransactionView extends FrozenView {
    private final Transaction<K, V> transaction;
    private long written;

    private final List<KeyEvent> events;

    TransactionView(Transaction<K, V> transaction, Dice dice, List<KeyEvent> events) {
      super(transaction, dice);
      this.transaction = transaction;
      this.events = events;
    }

    @Override
    public void emit(KeyEvent event) {
      if (wanted.contains(event.kind())) {
        events.add(event);
      }
    }

    @Override
    public void put(byte[] key, byte[] value, long expiry) {
      transaction.put(storedKey(key), storedValue(value), storedExpiry(expiry));
      wrote(key, value.length);
    }

    @Override
    public void delete(byte[] key) {
      K stored = keys.key(key);
      if (stored != null) {
        transaction.del(stored);
        wrote(key, 0);
      }
    }

    /** The last write may pass the limit, so that a value of any size can be given an expiry. */
    private void wrote(byte[] key, int valueLength) {
      LimitExceeded.checkWritten(written, limits);
      written += (long) key.length + valueLength + ClientLimits.OVERHEAD;
      sequencer.announce(0, key);
    }
  }
}
