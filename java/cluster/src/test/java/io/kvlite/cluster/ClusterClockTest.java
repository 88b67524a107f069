package io.kvlite.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The time that a leader of three gives an entry, by clocks that the test sets. */
class ClusterClockTest {
  private static final long DAY = 86_400_000;
  private static final long START = 20_000 * DAY;

  private long elapsed;
  private long ownError;
  private final ClusterClock clock =
      new ClusterClock(() -> Instant.ofEpochMilli(trueTime() + ownError), () -> elapsed);

  @BeforeEach
  void threeMembers() {
    clock.setOthers(List.of("n2", "n3"));
  }

  private long trueTime() {
    return START + elapsed;
  }

  private void hear(String peer, long error) {
    clock.noteReading(peer, OptionalLong.of(trueTime() + error), clock.moment());
  }

  @Test
  void aLeaderStampsNothingUntilAMajorityHasAnswered() {
    assertThat(clock.stamp()).isEmpty();
    hear("n2", -100);
    assertThat(clock.stamp()).as("its own time, since the two agree").hasValue(trueTime());
    elapsed += DAY;
    assertThat(clock.stamp()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {DAY, -DAY, 3000, -3000})
  void oneWrongClockHasNoSayWhoeverHasIt(long error) {
    hear("n2", error);
    hear("n3", 0);
    assertThat(clock.stamp()).hasValue(trueTime());
    hear("n2", 0);
    ownError = error;
    elapsed += 700;
    assertThat(clock.stamp()).hasValue(trueTime());
    assertThat(clock.offset()).isEqualTo(error);
  }

  @Test
  void ofTwoClocksThatDisagreeNeitherExpiresKeysEarlyNorStopsTheTime() {
    clock.noteLogTime(trueTime());
    hear("n2", DAY);
    assertThat(clock.stamp()).hasValue(trueTime());
    hear("n2", -DAY);
    elapsed += 1000;
    assertThat(clock.stamp()).hasValue(START + 900);
  }

  @Test
  void aLogThatIsAheadOfEveryClockGoesOnSlowlyUntilTheyCatchUp() {
    hear("n2", 0);
    clock.noteLogTime(START + 1000);
    for (int second = 1; second <= 10; second++) {
      elapsed += 1000;
      assertThat(clock.stamp()).hasValue(START + 1000 + 900L * second);
      clock.noteLogTime(clock.stamp().orElseThrow());
    }
    elapsed += 1000;
    assertThat(clock.stamp()).hasValue(trueTime());
  }

  @Test
  void aNodeOfTheFirstReleaseMakesAMajorityButDoesNotVouchForThisClock() {
    ownError = DAY;
    clock.noteReading("n2", OptionalLong.empty(), clock.moment());
    assertThat(clock.stamp()).isPresent();
    hear("n3", 0);
    assertThat(clock.stamp()).hasValue(trueTime());
  }
}
