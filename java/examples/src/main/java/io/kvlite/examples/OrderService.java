package io.kvlite.examples;

import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Range;
import io.kvlite.db.Snapshot;
import io.kvlite.db.Table;
import io.kvlite.db.WriteOptions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A shop's stock and orders, with an index of the orders by item and a queue of those to ship. Any
 * number of threads may take orders, and one ships them.
 */
public final class OrderService {
  public record OrderKey(String customer, long number) {}

  public record Order(String customer, String item, long quantity, boolean shipped) {}

  private record ItemKey(String item, long number) {}

  private final DB<String, Long> db;
  private final Table<String, Long> stock;
  private final Table<OrderKey, Order> orders;
  private final Table<ItemKey, OrderKey> byItem;
  private final Table<Long, OrderKey> toShip;

  /** The caller closes the database, whose default table holds the last order's number. */
  public OrderService(DB<String, Long> db) {
    this.db = db;
    Codec<OrderKey> orderKeys = Codec.ofRecord(OrderKey.class);
    stock = db.table("stock", Codec.STRING, Codec.LONG);
    orders = db.table("orders", orderKeys, JsonCodec.of("order-json", Order.class));
    byItem = db.table("orders_by_item", Codec.ofRecord(ItemKey.class), orderKeys);
    toShip = db.table("to_ship", Codec.LONG, orderKeys);
  }

  public void restock(String item, long quantity) {
    stock.update(WriteOptions.SYNC, item, old -> Optional.of(old.orElse(0L) + quantity));
  }

  /** Takes an order, unless there is too little in stock. */
  public Optional<OrderKey> place(String customer, String item, long quantity) {
    if (quantity <= 0) {
      throw new IllegalArgumentException("the quantity must be positive, not " + quantity);
    }
    return db.transaction(
        WriteOptions.SYNC,
        tx -> {
          long left = tx.in(stock).get(item).orElse(0L) - quantity;
          if (left < 0) {
            return Optional.empty();
          }
          OrderKey key = new OrderKey(customer, tx.get("last order").orElse(0L) + 1);
          tx.put("last order", key.number());
          tx.in(stock).put(item, left);
          tx.in(orders).put(key, new Order(customer, item, quantity, false));
          tx.in(byItem).put(new ItemKey(item, key.number()), key);
          tx.in(toShip).put(key.number(), key);
          return Optional.of(key);
        });
  }

  /** A customer's orders, newest first. */
  public List<Order> latest(String customer, int limit) {
    Range<OrderKey> newestFirst = Range.ofRecord(OrderKey.class, customer).reversed();
    try (Stream<Map.Entry<OrderKey, Order>> entries = orders.scan(newestFirst).stream()) {
      return entries.limit(limit).map(Map.Entry::getValue).toList();
    }
  }

  /** The orders of an item that came after a number, oldest first. */
  public List<Order> ofItem(String item, long number) {
    Range<ItemKey> later = Range.ofRecord(ItemKey.class, item, Range.after(number));
    try (Snapshot<ItemKey, OrderKey> index = byItem.snapshot()) {
      return index.scan(later).stream()
          .map(entry -> index.in(orders).get(entry.getValue()).orElseThrow())
          .toList();
    }
  }

  /**
   * Waits for an order and ships it, and returns whether there was one. If the courier throws or
   * the process dies, the next call has the same order.
   */
  public boolean shipNext(Duration wait, Consumer<Order> courier) throws InterruptedException {
    Optional<OrderKey> next = toShip.awaitFirst(Range.all(), wait).map(Map.Entry::getValue);
    if (next.isEmpty()) {
      return false;
    }
    OrderKey key = next.get();
    Order order = orders.get(key).orElseThrow();
    courier.accept(order);
    orders.atomically(
        WriteOptions.SYNC,
        tx -> {
          tx.put(key, new Order(order.customer(), order.item(), order.quantity(), true));
          tx.in(toShip).del(key.number());
        });
    return true;
  }
}
