package io.kvlite.bench.redis;

import io.kvlite.bench.Figure;
import io.kvlite.bench.db.Data;
import io.kvlite.bench.db.Footprint;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Fills a hash, a list, a set and a sorted set with more than a server's heap holds, and reads
 * them. A wrong answer is a failure, and so is a server that runs out of memory, since it exits.
 *
 * @param bytes the size of all their elements
 * @param requests how many reads of each kind are timed
 */
record BeyondHeap(long bytes, int requests) {
  static final String NAME = "beyond-heap";

  private static final int ELEMENT = 256;
  private static final String PADDING = "x".repeat(ELEMENT - Target.digits(0).length());
  private static final int SAMPLE = 5;

  List<Figure> measure(Target server) throws IOException {
    int count = Math.toIntExact(bytes / ELEMENT / 4 + 1);
    var footprint = new Footprint(server.processes().get(0).pid());
    long start = System.nanoTime();
    server.pipe(4 * count, i -> add(i % 4, i / 4, count));
    List<Figure> figures = new ArrayList<>();
    figures.add(Figure.rate(NAME + " fill", 4L * count, System.nanoTime() - start));
    verify(server, count);
    for (String read :
        List.of(
            "HGET hash __rand_int__",
            "SISMEMBER set __rand_int__" + PADDING,
            "ZRANK zset __rand_int__" + PADDING)) {
      Slice slice = server.run(read, 1, count, requests);
      String name = NAME + " " + read.substring(0, read.indexOf(' '));
      figures.add(new Figure(name, slice.requests() / slice.seconds(), "ops/s"));
    }
    figures.add(footprint.finish(NAME).get(0));
    return figures;
  }

  /** The list is filled in order, and the others scattered. */
  private static String add(int collection, int position, int count) {
    int number = new Data(count, ELEMENT).shuffled(position);
    return switch (collection) {
      case 0 -> "HSET hash " + Target.digits(number) + " " + element(number);
      case 1 -> "RPUSH list " + element(position);
      case 2 -> "SADD set " + element(number);
      default -> "ZADD zset " + number + " " + element(number);
    };
  }

  private static void verify(Target server, int count) throws IOException {
    for (String size : List.of("HLEN hash", "LLEN list", "SCARD set", "ZCARD zset")) {
      server.require(size, count);
    }
    for (int number : new Random(1).ints(SAMPLE, 0, count).toArray()) {
      server.require("HGET hash " + Target.digits(number), element(number));
      server.require("LINDEX list " + number, element(number));
      server.require("SISMEMBER set " + element(number), 1);
      server.require("ZRANK zset " + element(number), number);
    }
  }

  private static String element(int number) {
    return Target.digits(number) + PADDING;
  }
}
