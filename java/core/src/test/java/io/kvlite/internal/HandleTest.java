package io.kvlite.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.Test;

class HandleTest {
  private final List<Long> freed = new CopyOnWriteArrayList<>();

  @Test
  void freesChildrenFirstAndEverythingOnce() {
    Handle parent = new Handle("the thing", 1, freed::add);
    Handle child = parent.child(pointer -> 2, freed::add);
    parent.close();
    parent.close();
    child.close();
    assertThat(freed).containsExactly(2L, 1L);
    assertThatIllegalStateException().isThrownBy(child::enter).withMessage("the thing is closed");
  }

  @Test
  void closeWaitsForTheCallInFlightEvenWhenInterrupted() throws InterruptedException {
    Handle handle = new Handle("the thing", 1, freed::add);
    assertThat(handle.enter()).isEqualTo(1);
    Thread closer = new Thread(handle::close);
    closer.start();
    closer.interrupt();
    while (!handle.isClosed()) {
      Thread.onSpinWait();
    }
    while (closer.isAlive() && closer.getState() != Thread.State.TIMED_WAITING) {
      Thread.onSpinWait();
    }
    assertThat(freed).isEmpty();
    handle.exit();
    closer.join();
    assertThat(freed).containsExactly(1L);
  }

  @Test
  void theNextCloseFinishesWhatAnErrorCutShort() {
    var failing = new AtomicBoolean(true);
    Handle parent = new Handle("the thing", 1, freed::add);
    parent.child(
        pointer -> 2,
        pointer -> {
          if (failing.getAndSet(false)) {
            throw new StackOverflowError();
          }
          freed.add(pointer);
        });
    parent.child(pointer -> 3, freed::add);
    assertThatThrownBy(parent::close).isInstanceOf(StackOverflowError.class);
    assertThatIllegalStateException().isThrownBy(parent::enter);
    parent.close();
    parent.close();
    assertThat(freed).containsExactly(3L, 2L, 1L);
  }

  @Test
  void theCleanerFreesWhatWasForgotten() throws InterruptedException {
    var both = new CountDownLatch(2);
    LongConsumer free =
        pointer -> {
          freed.add(pointer);
          both.countDown();
        };
    new Handle("the thing", 1, free).child(pointer -> 2, free);
    do {
      System.gc();
    } while (!both.await(10, TimeUnit.MILLISECONDS));
    assertThat(freed).containsExactly(2L, 1L);
  }
}
