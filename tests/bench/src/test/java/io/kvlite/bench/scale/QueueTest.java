package io.kvlite.bench.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.kvlite.bench.db.Data;
import io.kvlite.bench.db.Driver;
import io.kvlite.bench.db.MapSession;
import org.junit.jupiter.api.Test;

/** The queue keeps its length, and a wrong store fails it. */
class QueueTest {
  private final Data data = new Data(10, Data.SMALL_VALUE);
  private final MapSession session = new MapSession();

  @Test
  void aRightStoreIsLeftWithTheNewestEntries() throws Exception {
    for (Queue.Search search : Queue.Search.values()) {
      session.rows.clear();
      Driver.time(new Queue(data, session, 20, search), 500);
      assertThat(session.rows).hasSize(100);
      assertThat(session.rows.firstKey()).isEqualTo(Data.key(520));
    }
  }

  @Test
  void aLostDeleteOrPutFails() throws Exception {
    for (Queue.Search search : Queue.Search.values()) {
      session.rows.clear();
      session.dropWrites = false;
      var queue = new Queue(data, session, 20, search);
      session.dropWrites = true;
      queue.run();
      assertThatIllegalStateException().isThrownBy(queue::run).withMessageContaining("id 21");
      session.rows.clear();
      assertThatIllegalStateException().isThrownBy(queue::run).withMessageContaining("head");
    }
  }
}
