package io.kvlite.server.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class WriteSequencerTest {
  private final WriteSequencer writes = new WriteSequencer();
  private final List<String> events = new CopyOnWriteArrayList<>();

  private void sync() {
    writes.syncIfNeeded(() -> events.add("sync"));
  }

  @Test
  void whoeverCanHaveReadAWriteWaitsForItAndSyncsIt() throws InterruptedException {
    Thread reader = new Thread(this::sync);
    writes.inTurn(
        () -> {
          writes.announce();
          reader.start();
          while (reader.isAlive() && reader.getState() != Thread.State.WAITING) {
            Thread.onSpinWait();
          }
          events.add("write");
        });
    reader.join();
    assertThat(events).containsExactly("write", "sync");
    sync();
    assertThat(events).as("nothing was left to sync").hasSize(2);
  }

  @Test
  void aWriteThatAnErrorCutShortIsOwedASyncWhateverFailsNext() {
    Runnable cutShort =
        () -> {
          writes.announce();
          throw new OutOfMemoryError();
        };
    Runnable refused =
        () -> {
          throw new IllegalStateException();
        };
    assertThatThrownBy(() -> writes.inTurn(cutShort)).isInstanceOf(OutOfMemoryError.class);
    assertThatIllegalStateException().isThrownBy(() -> writes.inTurn(refused));
    sync();
    sync();
    assertThat(events).containsExactly("sync");
  }

  @Test
  void aFailedSyncIsOwedStill() {
    writes.inTurn(() -> writes.announce());
    Runnable failing =
        () -> {
          throw new IllegalStateException();
        };
    assertThatIllegalStateException().isThrownBy(() -> writes.syncIfNeeded(failing));
    sync();
    assertThat(events).containsExactly("sync");
  }
}
