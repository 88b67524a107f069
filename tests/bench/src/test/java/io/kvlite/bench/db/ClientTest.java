package io.kvlite.bench.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The workloads are what they claim to be, and a wrong store fails them. */
class ClientTest {
  private final Data data = new Data(200, Data.SMALL_VALUE);
  private final MapSession session = new MapSession();
  private final Client client = new Client(data, session, Distribution.UNIFORM, 0, 1);

  @BeforeEach
  void load() throws Exception {
    Driver.run(List.of(new Writer(data, session).batches(false)), Driver.UNLIMITED);
  }

  @Test
  void aRightStorePasses() throws Exception {
    repeat(c -> c.update() + c.get() + c.getMissing() + c.readModifyWrite());
    repeat(c -> c.insert() + c.shortScan());
    assertThat(client.fullScan()).isEqualTo(2 * data.rows());
  }

  @Test
  void aLostWriteFails() {
    session.dropWrites = true;
    assertFails(Client::readModifyWrite);
    assertFails(c -> c.insert() + c.shortScan());
  }

  @Test
  void anUpdateThatAReopenedStoreLacksFails() throws Exception {
    var reopened = new MapSession();
    reopened.rows.putAll(session.rows);
    client.update();
    client.verify(session);
    assertThatIllegalStateException().isThrownBy(() -> client.verify(reopened));
  }

  @Test
  void aMissingRowFails() {
    session.rows.pollLastEntry();
    assertFails(Client::get);
    assertFails(Client::fullScan);
  }

  @Test
  void damagedValuesFail() {
    session.rows.values().forEach(value -> value[50]++);
    assertFails(Client::get);
    assertFails(Client::fullScan);
  }

  @Test
  void theShuffleVisitsEveryRowOnce() {
    for (int count : new int[] {1, 2, 10, 1_023, 1_024, 50_000}) {
      IntStream shuffled = IntStream.range(0, count).map(new Data(count, 100)::shuffled);
      assertThat(shuffled.sorted().toArray()).isEqualTo(IntStream.range(0, count).toArray());
    }
  }

  @Test
  void popularityFollowsZipf() {
    var random = new SplittableRandom(1);
    int[] hits = new int[100_000];
    for (int i = 0; i < 1_000_000; i++) {
      hits[Distribution.ZIPFIAN.next(random, hits.length)]++;
    }
    Arrays.sort(hits);
    // Rank r has the probability 1 / (26.47 r^0.99).
    assertThat(hits[hits.length - 1]).isBetween(37_000, 38_600);
    assertThat(hits[hits.length - 2]).isBetween(18_400, 19_600);
  }

  private void assertFails(Traffic.Operation operation) {
    assertThatIllegalStateException()
        .isThrownBy(() -> repeat(operation))
        .withMessageContaining("row");
  }

  private void repeat(Traffic.Operation operation) throws Exception {
    for (int i = 0; i < 5_000; i++) {
      operation.apply(client);
    }
  }
}
