package io.kvlite.internal.db.row;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class KeyRangesTest {
  private static final int KEYS = 41;

  private final Random random = new Random(Long.getLong("kvlite.seed", 1));

  /** Bounds are odd, so that there is a key between any two. */
  private byte[] bound() {
    return random.nextInt(10) == 0 ? null : new byte[] {(byte) (random.nextInt(KEYS / 2) * 2 + 1)};
  }

  @Test
  void agreesWithASetOfKeysAndHasNoRangesThatTouch() {
    KeyRanges ranges = KeyRanges.NONE;
    boolean[] model = new boolean[KEYS];
    for (int step = 0; step < 5000; step++) {
      Bounds range = new Bounds(bound(), random.nextBoolean(), bound(), random.nextBoolean());
      boolean adding = random.nextBoolean();
      ranges = adding ? ranges.plus(range) : ranges.minus(range);
      int stretches = 0;
      for (int key = 0; key < KEYS; key++) {
        model[key] = range.contains(new byte[] {(byte) key}) ? adding : model[key];
        assertThat(ranges.around(new byte[] {(byte) key}) != null).isEqualTo(model[key]);
        stretches += model[key] && (key == 0 || !model[key - 1]) ? 1 : 0;
      }
      assertThat(ranges.size()).isEqualTo(stretches);
    }
  }
}
