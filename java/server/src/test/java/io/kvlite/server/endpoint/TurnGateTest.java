package io.kvlite.server.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class TurnGateTest {
  private static final int HEAP = 64 << 20;

  private static TurnGate gate(Duration patience) {
    return new TurnGate(HEAP, 64, HEAP / 4, patience);
  }

  private static void assertHasPlacesFor(int turns, TurnGate gate) throws Exception {
    for (int i = 0; i < turns; i++) {
      assertThat(gate.enter()).isTrue();
    }
    var another = new FutureTask<>(gate::enter);
    Thread thread = new Thread(another);
    thread.start();
    while (thread.getState() != Thread.State.TIMED_WAITING) {
      assertThat(another).isNotDone();
      Thread.sleep(1);
    }
    gate.leave();
    assertThat(another.get()).isTrue();
    for (int i = 0; i < turns; i++) {
      gate.leave();
    }
  }

  @Test
  void isNarrowAtFirstAndAfterALargeValueAndOtherwiseOpen() throws Exception {
    TurnGate gate = gate(Duration.ofHours(1));
    assertHasPlacesFor(2, gate);
    for (int i = 0; i < TurnGate.WARY_TURNS && gate.enter(); i++) {
      gate.leave();
    }
    gate.saw(100_000);
    assertThat(gate.enter()).isFalse();
    gate.saw(HEAP / 16);
    assertHasPlacesFor(4, gate);
  }

  @Test
  void aTurnThatNeverEndsKeepsNobodyOut() throws Exception {
    TurnGate gate = gate(Duration.ofMillis(1));
    gate.saw(HEAP);
    assertThat(gate.enter()).isTrue();
    assertThat(gate.enter()).isTrue();
  }
}
