package io.kvlite.internal.db.error;

import org.jspecify.annotations.Nullable;

/**
 * Remembers a failure after which a database cannot answer for new writes: an {@link Error} in the
 * middle of a change, or the loss of its files. Safe for any number of threads.
 */
public final class FailureLatch {
  private final Failures failures;
  private volatile @Nullable Throwable cause;

  public FailureLatch(Failures failures) {
    this.failures = failures;
  }

  /** It allocates nothing, so it works on a full heap. */
  public void trip(Throwable failure) {
    if (cause == null) {
      cause = failure;
    }
  }

  public boolean isTripped() {
    return cause != null;
  }

  /** Throws if the latch has been tripped. */
  public void check() {
    Throwable failure = cause;
    if (failure != null) {
      throw failures.refusesWrites(failure);
    }
  }
}
