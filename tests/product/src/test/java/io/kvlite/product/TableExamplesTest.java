package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Options;
import io.kvlite.db.Table;
import io.kvlite.db.WriteBatch;
import io.kvlite.examples.JobQueue;
import io.kvlite.examples.Mirror;
import io.kvlite.examples.OrderService;
import io.kvlite.examples.OrderService.Order;
import io.kvlite.examples.OrderService.OrderKey;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs what docs/tables.md quotes. */
class TableExamplesTest {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final Order ANNS_PENS = new Order("ann", "pen", 2, false);
  private static final Order ANNAS_PENS = new Order("anna", "pen", 3, false);
  private static final Order ANNS_INK = new Order("ann", "ink", 1, false);

  private final ExecutorService threads = Executors.newCachedThreadPool();

  @TempDir Path dir;

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
  }

  private DB<String, Long> open() {
    return DB.open(Options.defaults(), dir, Codec.STRING, Codec.LONG);
  }

  private static OrderService withOrders(DB<String, Long> db) {
    OrderService shop = new OrderService(db);
    shop.restock("pen", 10);
    shop.restock("ink", 5);
    for (Order order : List.of(ANNS_PENS, ANNAS_PENS, ANNS_INK)) {
      assertThat(shop.place(order.customer(), order.item(), order.quantity())).isPresent();
    }
    return shop;
  }

  @Test
  void ordersAreFoundByCustomerAndByItem() {
    try (var db = open()) {
      OrderService shop = withOrders(db);
      assertThat(shop.place("bob", "pen", 6)).isEmpty();
      assertThatIllegalArgumentException().isThrownBy(() -> shop.place("bob", "pen", -1));
      assertThat(shop.latest("ann", 10)).containsExactly(ANNS_INK, ANNS_PENS);
      assertThat(shop.latest("ann", 1)).containsExactly(ANNS_INK);
      assertThat(shop.ofItem("pen", 0)).containsExactly(ANNS_PENS, ANNAS_PENS);
      assertThat(shop.ofItem("pen", 1)).containsExactly(ANNAS_PENS);
      assertThat(shop.place("bob", "pen", 5)).contains(new OrderKey("bob", 4));
    }
  }

  @Test
  void anOrderWaitsUntilItHasShipped() throws Exception {
    try (var db = open()) {
      OrderService shop = withOrders(db);
      assertThatIllegalStateException()
          .isThrownBy(
              () ->
                  shop.shipNext(
                      Duration.ZERO,
                      order -> {
                        throw new IllegalStateException("no van");
                      }))
          .withMessage("no van");
    }
    try (var db = open()) {
      OrderService shop = new OrderService(db);
      List<Order> shipped = new ArrayList<>();
      for (int call = 0; call < 4; call++) {
        assertThat(shop.shipNext(Duration.ZERO, shipped::add)).isEqualTo(call < 3);
      }
      assertThat(shipped).containsExactly(ANNS_PENS, ANNAS_PENS, ANNS_INK);
      assertThat(shop.latest("ann", 10)).extracting(Order::shipped).containsExactly(true, true);
    }
  }

  @Test
  void theShellGivesWhatThePageShows() throws Exception {
    Needs.program("sqlite3");
    try (var db = open()) {
      withOrders(db);
    }
    Matcher example =
        Pattern.compile("```sql\n(.*?)```\n\n +\\$ sqlite3 [^\n]*\n(.*?\n)\n", Pattern.DOTALL)
            .matcher(Files.readString(Child.ROOT.resolve("docs/tables.md")));
    assertThat(example.find()).isTrue();
    String file = dir.resolve("data.sqlite").toString();
    assertThat(Child.run(List.of("sqlite3", "-header", file, example.group(1))))
        .isEqualTo(new Child.Result(0, example.group(2).indent(-4), ""));
  }

  @Test
  void theQueueKeepsItsOrderAcrossOpensAndWaits() throws Exception {
    try (var db = open()) {
      List.of("a", "b").forEach(new JobQueue<>(db.table("jobs", Codec.LONG, Codec.STRING))::add);
    }
    try (var db = open()) {
      JobQueue<String> queue = new JobQueue<>(db.table("jobs", Codec.LONG, Codec.STRING));
      queue.add("c");
      for (String job : List.of("a", "b", "c")) {
        assertThat(queue.take(Duration.ZERO)).contains(job);
      }
      assertThat(queue.take(Duration.ZERO)).isEmpty();
      Future<Optional<String>> taken = threads.submit(() -> queue.take(PATIENCE));
      queue.add("d");
      assertThat(taken.get()).contains("d");
    }
  }

  @Test
  void theMirrorFollowsChangesAndRecoversFromFallingBehind() throws Exception {
    try (var db = open()) {
      Table<String, String> table = db.table("notes", Codec.STRING, Codec.STRING);
      table.put("before", "1");
      Map<String, String> copy = new ConcurrentHashMap<>();
      Future<?> mirror =
          threads.submit(
              () -> {
                Mirror.follow(table, copy);
                return null;
              });
      Eventually.holds(() -> copy.containsKey("before"));
      table.write(new WriteBatch<String, String>().del("before").put("after", "2"));
      Eventually.holds(() -> copy.equals(Map.of("after", "2")));
      String tooLarge = "x".repeat(9 << 20);
      table.write(new WriteBatch<String, String>().del("after").put("large", tooLarge));
      Eventually.holds(() -> copy.keySet().equals(Set.of("large")));
      assertThat(mirror.cancel(true)).as("it still followed").isTrue();
    }
  }
}
