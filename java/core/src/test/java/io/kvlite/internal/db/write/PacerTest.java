package io.kvlite.internal.db.write;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PacerTest {
  private static final long MERGE = 1_000_000_000;

  @Test
  void writersWaitOnlyWhenAheadOfTheMergeAndNeverLong() {
    assertThat(Pacer.pause(0.5, 0, MERGE)).isZero();
    assertThat(Pacer.pause(0.9, MERGE, MERGE)).isZero();
    assertThat(Pacer.pause(0.9, MERGE - 1_000_000, MERGE)).isBetween(900_000L, 1_100_000L);
    assertThat(Pacer.pause(1.0, 100 * MERGE, MERGE)).isEqualTo(2_000_000);
  }
}
