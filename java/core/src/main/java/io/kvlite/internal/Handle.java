package io.kvlite.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Owns one native object, and lends its pointer only while {@link #close} cannot free it.
 *
 * <pre>{@code
 * long pointer = handle.enter();
 * try {
 *   return kvl_something(pointer);
 * } finally {
 *   handle.exit();
 * }
 * }</pre>
 *
 * <p>Safe for any number of threads. It counts calls and does not serialize them: an object that
 * serves one thread at a time needs a lock or a pool as well. Never run users' code between {@code
 * enter} and {@code exit}; if it closed the handle, it would wait for itself.
 *
 * <p>Closing needs no heap. If an {@link Error} cuts it short all the same, the next close or the
 * cleaner goes on from there.
 */
public final class Handle implements AutoCloseable {
  /** The library's one cleaner, for what users forget to close. */
  public static final Cleaner CLEANER = Cleaner.create();

  static {
    // Resolving the classes that a close uses takes heap, which the first real one may not have.
    new Handle("a rehearsal", 1, pointer -> {}).close();
    LockSupport.unpark(null);
  }

  private final Resource resource;
  private final Cleaner.Cleanable cleanable;

  @SuppressWarnings("UnusedVariable") // Keeps the cleaner off a parent whose child is in use.
  private final @Nullable Handle parent;

  /**
   * Takes ownership of a native object, and frees it if that fails.
   *
   * @param name completes the message "... is closed"
   * @param pointer what a {@code _new} function returned, or a descriptor plus one
   * @param free one native call, so that if it throws it has freed nothing; it must not refer to
   *     this handle's owner
   * @throws OutOfMemoryError if the pointer is null
   */
  public Handle(String name, long pointer, LongConsumer free) {
    this(name, pointer, free, null);
  }

  private Handle(String name, long pointer, LongConsumer free, @Nullable Handle parent) {
    if (pointer == 0) {
      throw new OutOfMemoryError("no native memory for " + name);
    }
    this.parent = parent;
    try {
      resource = new Resource(name, pointer, free, parent == null ? null : parent.resource);
    } catch (RuntimeException | Error e) {
      free.accept(pointer);
      throw e;
    }
    try {
      resource.joinParent();
      cleanable = CLEANER.register(this, resource);
    } catch (RuntimeException | Error e) {
      resource.close();
      throw e;
    }
  }

  /**
   * Takes ownership of a new object that must be freed before this one.
   *
   * @param create makes it from this handle's pointer
   */
  public Handle child(LongUnaryOperator create, LongConsumer free) {
    long pointer = enter();
    try {
      // The handle is allocated before its arguments are worked out.
      return new Handle(resource.name, create.applyAsLong(pointer), free, this);
    } finally {
      exit();
    }
  }

  /**
   * Borrows the pointer until {@link #exit}.
   *
   * @throws IllegalStateException once closing has begun
   */
  public long enter() {
    if (resource.calls.incrementAndGet() < 0) {
      exit();
      throw new IllegalStateException(resource.name + " is closed");
    }
    return resource.pointer;
  }

  /** Ends the loan that {@link #enter} began. */
  @SuppressWarnings("ReachabilityFenceUsage") // Callers put this method in their finally block.
  public void exit() {
    if (resource.calls.decrementAndGet() == Resource.CLOSED) {
      LockSupport.unpark(resource.closer);
    }
    Reference.reachabilityFence(this);
  }

  /** Makes one native call between {@link #enter} and {@link #exit}. */
  public long call(LongUnaryOperator function) {
    long pointer = enter();
    try {
      return function.applyAsLong(pointer);
    } finally {
      exit();
    }
  }

  /** Whether closing has begun. */
  public boolean isClosed() {
    return resource.calls.get() < 0;
  }

  /** Waits for the calls in flight, closes the children and frees the object. Harmless twice. */
  @Override
  public void close() {
    resource.close();
    cleanable.clean();
  }

  /**
   * The part that the cleaner holds, which therefore must not refer to the handle. Locks are taken
   * in this order: a parent's {@link #closing}, a child's, and a list of children.
   */
  private static final class Resource implements Runnable {
    /** The sign bit of {@link #calls}. */
    static final int CLOSED = Integer.MIN_VALUE;

    /** The last call out wakes the closer, unless its stack overflows first. */
    private static final long LONGEST_PARK = MILLISECONDS.toNanos(100);

    final String name;
    final long pointer;
    final AtomicInteger calls = new AtomicInteger();
    volatile @Nullable Thread closer;

    private final LongConsumer free;
    private final @Nullable Resource parent;
    private final ReentrantLock closing = new ReentrantLock();

    @GuardedBy("closing")
    private boolean freed;

    @GuardedBy("this")
    private final List<Resource> children = new ArrayList<>();

    Resource(String name, long pointer, LongConsumer free, @Nullable Resource parent) {
      this.name = name;
      this.pointer = pointer;
      this.free = free;
      this.parent = parent;
    }

    void joinParent() {
      if (parent != null) {
        parent.add(this);
      }
    }

    @Override
    public void run() {
      close();
    }

    void close() {
      closing.lock();
      try {
        if (!freed) {
          awaitCalls();
          for (Resource child = lastChild(); child != null; child = lastChild()) {
            child.close();
          }
          free.accept(pointer);
          freed = true;
        }
        if (parent != null) {
          parent.remove(this);
        }
      } finally {
        closing.unlock();
      }
    }

    private void awaitCalls() {
      closer = Thread.currentThread();
      if (calls.get() >= 0) {
        calls.addAndGet(CLOSED);
      }
      boolean interrupted = false;
      while (calls.get() != CLOSED) {
        LockSupport.parkNanos(this, LONGEST_PARK);
        interrupted |= Thread.interrupted();
      }
      closer = null;
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }

    private synchronized void add(Resource child) {
      children.add(child);
    }

    private synchronized void remove(Resource child) {
      children.remove(child);
    }

    private synchronized @Nullable Resource lastChild() {
      return children.isEmpty() ? null : children.get(children.size() - 1);
    }
  }
}
