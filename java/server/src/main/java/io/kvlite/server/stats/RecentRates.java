package io.kvlite.server.stats;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How fast the figures have grown lately. It samples only when it is asked, so a rate covers the
 * time since an earlier question, which for a dashboard is the one before. Safe for any number of
 * threads.
 */
public final class RecentRates {
  private static final long SHORTEST_PERIOD = Duration.ofSeconds(1).toNanos();

  private record RateSample(long time, @Nullable ServerFigures figures) {}

  @GuardedBy("this")
  private RateSample older = new RateSample(System.nanoTime(), null);

  @GuardedBy("this")
  private RateSample newer = older;

  public synchronized double perSecond(Figure figure, ServerFigures current) {
    long now = System.nanoTime();
    if (now - newer.time >= SHORTEST_PERIOD) {
      older = newer;
      newer = new RateSample(now, current);
    }
    long growth = current.get(figure) - (older.figures == null ? 0 : older.figures.get(figure));
    return Math.max(0, growth) * 1e9 / Math.max(1, now - older.time);
  }
}
