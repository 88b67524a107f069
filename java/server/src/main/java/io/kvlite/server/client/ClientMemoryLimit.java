package io.kvlite.server.client;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * The heap that all connections together may hold between their turns. Without it, a few dozen
 * requests or replies, each within its own limit, could exhaust the heap.
 *
 * <p>Once it is passed, the clients that have held much for longest without getting anywhere are
 * dropped. To refuse whoever asks next would let those keep everyone else out. Safe for any number
 * of threads.
 */
public final class ClientMemoryLimit {
  /** What a client that reads its replies may hold whatever the others do. */
  private static final int ASSURED = 64 << 10;

  private static final int ASSURED_BEFORE_AUTH = 1 << 10;

  /** Who may be dropped, stalest first. Those who have not authenticated go before the rest. */
  @GuardedBy("this")
  private final Set<Share> strangers = new LinkedHashSet<>();

  @GuardedBy("this")
  private final Set<Share> holders = new LinkedHashSet<>();

  private volatile long limit;

  @GuardedBy("this")
  private long total;

  @GuardedBy("this")
  private long evictions;

  public ClientMemoryLimit(long limit) {
    this.limit = limit;
  }

  public long limit() {
    return limit;
  }

  public synchronized void setLimit(long bytes) {
    limit = bytes;
    makeRoom();
  }

  public synchronized long used() {
    return total;
  }

  /** How many clients have been dropped. */
  public synchronized long evictions() {
    return evictions;
  }

  /** The last one stays: a client on its own is bound by the limits on each. */
  @GuardedBy("this")
  private void makeRoom() {
    while (total > limit && strangers.size() + holders.size() > 1) {
      Set<Share> first = strangers.isEmpty() ? holders : strangers;
      Share victim = first.iterator().next();
      first.remove(victim);
      total -= victim.counted; // At once, or others would be dropped for the same bytes.
      evictions++;
      victim.evict();
    }
  }

  /** One connection's part. Only {@link #addPushes} is for threads other than the connection's. */
  public final class Share {
    private final Runnable drop;
    private volatile boolean evicted;
    private volatile boolean droppable;
    private volatile int input;
    private volatile int output;
    private volatile long counted;
    private long state;
    private long pushes;
    private boolean authenticated;

    /**
     * @param drop ends the connection without waiting. It is run again if the connection goes on to
     *     queue output.
     */
    public Share(Runnable drop) {
      this.drop = drop;
    }

    /** Records what the client holds outside its buffers: requests, replies and subscriptions. */
    public void hold(long bytes, boolean authenticated) {
      if (bytes != state || authenticated != this.authenticated) {
        synchronized (ClientMemoryLimit.this) {
          if (authenticated != this.authenticated) {
            unlist();
          }
          state = bytes;
          this.authenticated = authenticated;
          recount();
        }
      }
    }

    /** Precedes {@link #hold} once a request has been taken whole, which must not count twice. */
    public void inputConsumed() {
      if (input > 0) {
        buffersChanged(0, output);
      }
    }

    public void buffersChanged(int input, int output) {
      synchronized (ClientMemoryLimit.this) {
        this.input = input;
        this.output = output;
        recount();
      }
      if (evicted && output > 0) {
        drop.run();
      }
    }

    void addPushes(long bytes) {
      synchronized (ClientMemoryLimit.this) {
        pushes += bytes;
        recount();
      }
    }

    /** Notes that the client has been given a reply, which makes it the last to be dropped. */
    public void progressed() {
      if (droppable) {
        synchronized (ClientMemoryLimit.this) {
          unlist();
          recount();
        }
      }
    }

    public boolean isEvicted() {
      return evicted;
    }

    /** Whether it has output that the kernel had no room for. */
    public boolean isStalled() {
      return output > 0;
    }

    public int input() {
      return input;
    }

    public int output() {
      return output;
    }

    public long total() {
      return counted;
    }

    @GuardedBy("ClientMemoryLimit.this")
    private void recount() {
      long held = evicted ? 0 : state + pushes + input + output;
      total += held - counted;
      counted = held;
      if (held > (authenticated ? ASSURED : ASSURED_BEFORE_AUTH) || (held > 0 && isStalled())) {
        (authenticated ? holders : strangers).add(this);
        droppable = true;
      } else {
        unlist();
      }
      makeRoom();
    }

    @GuardedBy("ClientMemoryLimit.this")
    private void unlist() {
      if (droppable) {
        (authenticated ? holders : strangers).remove(this);
        droppable = false;
      }
    }

    private void evict() {
      evicted = true;
      droppable = false;
      counted = 0;
      drop.run();
    }
  }
}
