package io.kvlite.examples;

import io.kvlite.db.BulkLoad;
import io.kvlite.db.Codec;
import io.kvlite.db.Cursor;
import io.kvlite.db.DB;
import io.kvlite.db.EncryptionKey;
import io.kvlite.db.Expiry;
import io.kvlite.db.Options;
import io.kvlite.db.Range;
import io.kvlite.db.Scan;
import io.kvlite.db.Snapshot;
import io.kvlite.db.WriteBatch;
import io.kvlite.db.WriteOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentMap;
import java.util.stream.Stream;

/** The guide's recipes. Each takes an open database and returns what it found. */
public final class Recipes {
  private Recipes() {}

  public static void move(DB<String, Long> db, String from, String to) {
    long value = db.get(from).orElseThrow();
    db.write(WriteOptions.SYNC, new WriteBatch<String, Long>().del(from).put(to, value));
  }

  public static long sumOfUsers(DB<String, Long> db) {
    long sum = 0;
    try (Scan<String, Long> users = db.scan(Range.prefix("user:"))) {
      for (Map.Entry<String, Long> user : users) {
        sum += user.getValue();
      }
    }
    return sum;
  }

  public static List<String> pageBefore(DB<String, Long> db, String lastSeen) {
    Range<String> older = Range.prefix("user:").and(Range.before(lastSeen)).reversed();
    try (Stream<String> keys = db.scan(older).keys()) {
      return keys.limit(20).toList();
    }
  }

  public static Optional<String> keyBefore(DB<String, Long> db, String key) {
    try (Cursor<String, Long> cursor = db.cursor()) {
      cursor.seek(key);
      return cursor.previous() ? Optional.of(cursor.key()) : Optional.empty();
    }
  }

  public static List<Optional<Map.Entry<String, Long>>> nearest(DB<String, Long> db) {
    Optional<Map.Entry<String, Long>> lastUser = db.last(Range.prefix("user:"));
    Optional<Map.Entry<String, Long>> fromB = db.ceiling("user:b");
    return List.of(lastUser, fromB);
  }

  public static List<String> keysDownFrom(DB<String, Long> db, String key) {
    NavigableMap<String, Long> sorted = db.asNavigableMap();
    return List.copyOf(sorted.headMap(key, true).descendingKeySet());
  }

  public static long totalAtOneTime(DB<String, Long> db) {
    try (Snapshot<String, Long> snapshot = db.snapshot()) {
      return snapshot.get("user:ann").orElse(0L) + snapshot.get("user:bob").orElse(0L);
    }
  }

  public static List<Object> changeAtomically(DB<String, Long> db) {
    boolean created = db.putIfAbsent("visits", 0L);
    boolean swapped = db.compareAndSet("visits", 0L, 10L);
    Optional<Long> visits = db.update("visits", old -> Optional.of(old.orElse(0L) + 1));
    return List.of(created, swapped, visits);
  }

  public static boolean transfer(DB<String, Long> db, String from, String to, long amount) {
    return db.transaction(
        WriteOptions.SYNC,
        tx -> {
          long balance = tx.get(from).orElse(0L);
          if (balance < amount) {
            return false;
          }
          tx.put(from, balance - amount);
          tx.put(to, tx.get(to).orElse(0L) + amount);
          return true;
        });
  }

  public static List<Object> inBulk(DB<String, Long> db) {
    List<Optional<Long>> balances = db.getAll(List.of("user:ann", "user:zed"));
    long users = db.count(Range.prefix("user:"));
    db.delRange(Range.prefix("user:"));
    return List.of(balances, users);
  }

  public static void load(DB<String, Long> db, Map<String, Long> rows) {
    try (BulkLoad<String, Long> load = db.bulkLoad()) {
      rows.forEach(load::put);
      load.commit();
    }
  }

  public static Optional<Instant> startSession(DB<String, Long> db) {
    db.put("session:41", 7L, Expiry.after(Duration.ofMinutes(30)));
    return db.expiresAt("session:41");
  }

  public static long countWords(DB<String, Long> db, List<String> words) {
    ConcurrentMap<String, Long> counts = db.asMap();
    words.forEach(word -> counts.merge(word, 1L, Long::sum));
    return counts.getOrDefault("the", 0L);
  }

  public static List<String> maintain(DB<String, Long> db, Path target) {
    db.compact();
    db.backup(target);
    Options readOnly = Options.defaults().readOnly(true);
    try (DB<String, Long> copy = DB.open(readOnly, target, Codec.STRING, Codec.LONG)) {
      return copy.check();
    }
  }

  public static void encrypt(Path path, String passphrase, String newPassphrase) {
    Options options = Options.defaults().encryptionKey(EncryptionKey.passphrase(passphrase));
    try (DB<String, String> db = DB.open(options, path, Codec.STRING, Codec.STRING)) {
      db.put("token", "s3cret");
      db.changeKey(EncryptionKey.passphrase(newPassphrase));
    }
  }
}
