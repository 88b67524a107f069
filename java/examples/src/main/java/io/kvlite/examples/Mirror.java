package io.kvlite.examples;

import io.kvlite.db.Change;
import io.kvlite.db.ChangeFeed;
import io.kvlite.db.FeedOptions;
import io.kvlite.db.FellBehindException;
import io.kvlite.db.Range;
import io.kvlite.db.Snapshot;
import io.kvlite.db.Table;
import java.time.Duration;
import java.util.Map;

/** Keeps a copy of a table up to date, through its change feed. */
public final class Mirror {
  private Mirror() {}

  /** Runs until the thread is interrupted or the database is closed. */
  public static <K, V> void follow(Table<K, V> table, Map<K, V> copy) throws InterruptedException {
    FeedOptions options = FeedOptions.defaults().snapshot(true);
    while (true) {
      try (ChangeFeed<K, V> feed = table.subscribe(Range.all(), options)) {
        try (Snapshot<K, V> start = feed.snapshot()) {
          start.scan().forEach(entry -> copy.put(entry.getKey(), entry.getValue()));
        }
        while (true) {
          for (Change<K, V> change : feed.poll(Duration.ofMinutes(1))) {
            copy.compute(change.key(), (key, old) -> change.value().orElse(null));
          }
        }
      } catch (FellBehindException e) {
        copy.clear(); // Start again from a new snapshot.
      }
    }
  }
}
