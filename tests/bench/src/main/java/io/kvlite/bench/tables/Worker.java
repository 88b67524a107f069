package io.kvlite.bench.tables;

import static io.kvlite.bench.tables.Tables.Name.BY_CUSTOMER;
import static io.kvlite.bench.tables.Tables.Name.ORDERS;
import static io.kvlite.bench.tables.Tables.Name.STOCK;

import io.kvlite.bench.Figure;
import io.kvlite.bench.Fork;
import io.kvlite.bench.db.Data;
import io.kvlite.bench.db.Driver;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** The fork that rehearses one workload at a tenth of its size, and then measures it. */
final class Worker {
  private static final int QUEUE_LENGTH = 100;
  private static final int SAMPLE = 1000;

  private final String contender;
  private final String workload;
  private final Path directory;
  private final long memory;
  private final Data data;
  private final Duration window;
  private final SplittableRandom random = new SplittableRandom(1);

  private Worker(String[] arguments, int divisor) {
    contender = arguments[0];
    workload = arguments[1];
    directory = Path.of(arguments[2], "1-in-" + divisor);
    memory = Long.parseLong(arguments[3]) / divisor;
    data = new Data(Integer.parseInt(arguments[4]) / divisor, Data.SMALL_VALUE);
    window = Duration.parse(arguments[5]).dividedBy(divisor);
  }

  /** Takes a contender, a workload, a directory, the memory, the rows and how long gets run. */
  public static void main(String[] arguments) throws Exception {
    new Worker(arguments, 10).run();
    System.gc();
    new Worker(arguments, 1).run().forEach(Fork::report);
  }

  private List<Figure> run() throws Exception {
    return switch (workload) {
      case Main.PUT_GET -> List.of(put(), get());
      case Main.TRANSACTION -> List.of(transactions());
      case Main.QUEUE -> List.of(queue(data.rows() / 2));
      case Main.SYNC_QUEUE -> List.of(queue(data.rows() / 200));
      default -> throw new IllegalArgumentException(workload);
    };
  }

  private Tables open() throws Exception {
    boolean sync = workload.equals(Main.SYNC_QUEUE);
    return Tables.open(
        contender, new Tables.Setup(directory, memory, sync, workload.equals(Main.TRANSACTION)));
  }

  private Figure put() throws Exception {
    Tables tables = open();
    long start = System.nanoTime();
    for (int i = 0; i < data.rows(); i++) {
      put(tables, ORDERS, data.shuffled(i));
    }
    tables.drain();
    return Figure.rate("put", data.rows(), System.nanoTime() - start);
  }

  private Figure get() throws Exception {
    Tables tables = open();
    for (int id = 0; id < data.rows(); id++) {
      check(tables, ORDERS, id, (byte) 0);
    }
    Driver.Step get =
        () -> {
          check(tables, ORDERS, random.nextInt(data.rows()), (byte) 0);
          return 1;
        };
    Driver.Outcome outcome = Driver.run(List.of(get), window);
    tables.drain();
    return Figure.rate("get", outcome.operations(), outcome.nanos());
  }

  /** The stock has a tenth of the rows, and the orders write as many as there are in all. */
  private Figure transactions() throws Exception {
    byte[] versions = new byte[data.rows() / 10];
    Tables tables = open();
    for (int item = 0; item < versions.length; item++) {
      put(tables, STOCK, item);
    }
    tables.drain();

    tables = open();
    int orders = data.rows() / 3;
    long start = System.nanoTime();
    for (int id = 0; id < orders; id++) {
      tables.place(order(id, random.nextInt(versions.length), versions));
    }
    tables.drain();
    Figure rate = Figure.rate(workload, orders, System.nanoTime() - start);

    tables = open();
    for (int i = 0; i < SAMPLE; i++) {
      int item = random.nextInt(versions.length);
      int id = random.nextInt(orders);
      check(tables, STOCK, item, versions[item]);
      check(tables, ORDERS, id, (byte) 0);
      if (tables.get(BY_CUSTOMER, indexKey(id)) == null) {
        throw Data.wrong(id, "is not in the index");
      }
    }
    tables.drain();
    return rate;
  }

  private Tables.Order order(int id, int item, byte[] versions) {
    byte[] itemKey = Data.key(item);
    byte[] key = Data.key(id);
    return new Tables.Order(
        itemKey,
        stock -> {
          data.check(item, itemKey, stock, versions[item]);
          return data.value(item, itemKey, ++versions[item]);
        },
        key,
        data.value(id, key, (byte) 0),
        indexKey(id));
  }

  /** A customer, who has about ten orders, and then the order. */
  private byte[] indexKey(int id) {
    int customer = data.shuffled(id) / 30;
    return ByteBuffer.allocate(2 * Long.BYTES).putLong(customer).putLong(id).array();
  }

  private Figure queue(int steps) throws Exception {
    Tables tables = open();
    for (int id = 0; id < QUEUE_LENGTH; id++) {
      put(tables, ORDERS, id);
    }
    long start = System.nanoTime();
    for (int head = 0; head < steps; head++) {
      put(tables, ORDERS, head + QUEUE_LENGTH);
      Map.Entry<byte[], byte[]> first = tables.takeFirstOrder();
      if (!Arrays.equals(first.getKey(), Data.key(head))) {
        throw Data.wrong(head, "is not the head of the queue");
      }
      data.check(head, first.getKey(), first.getValue(), (byte) 0);
    }
    tables.drain();
    return Figure.rate(workload, steps, System.nanoTime() - start);
  }

  private void put(Tables tables, Tables.Name table, int id) throws Exception {
    byte[] key = Data.key(id);
    tables.put(table, key, data.value(id, key, (byte) 0));
  }

  private void check(Tables tables, Tables.Name table, int id, byte version) throws Exception {
    byte[] key = Data.key(id);
    data.check(id, key, tables.get(table, key), version);
  }
}
