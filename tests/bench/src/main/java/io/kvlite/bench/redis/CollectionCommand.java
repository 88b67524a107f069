package io.kvlite.bench.redis;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A command on one large collection, whose key is the command's name. */
enum CollectionCommand {
  /** Overwrites a field. */
  HSET("HSET hset # VALUE", "HSET hset __rand_int__ VALUE", "HLEN hset"),
  LPUSH("RPUSH lpush VALUE", "LPUSH lpush VALUE", "LLEN lpush"),
  LPOP("RPUSH lpop VALUE", "LPOP lpop", "LLEN lpop"),
  /** Adds a member, since one that is there already would not be written. */
  SADD("SADD sadd ##", "SADD sadd __rand_int____rand_int__", "SCARD sadd"),
  /** Gives a member another score. */
  ZADD("ZADD zadd # #", "ZADD zadd __rand_int__ __rand_int__", "ZCARD zadd"),
  LRANGE_100("RPUSH lrange_100 VALUE", "LRANGE lrange_100 0 99", "LLEN lrange_100");

  /** Adds the element whose number replaces each #. */
  private final String add;

  private final String measured;
  private final String size;

  CollectionCommand(String add, String measured, String size) {
    this.add = add.replace("VALUE", Target.VALUE);
    this.measured = measured.replace("VALUE", Target.VALUE);
    this.size = size;
  }

  /** The command of a workload such as {@code hset-16}, unless that is one on strings. */
  static Optional<CollectionCommand> of(String workload) {
    return Stream.of(values()).filter(one -> workload.startsWith(one + "-")).findFirst();
  }

  /** For redis-benchmark. */
  String measured() {
    return measured;
  }

  /**
   * Brings the collection to so many elements. A list that is popped gets more, and some to spare
   * since redis-benchmark sends whole pipelines.
   */
  void fill(Target server, int elements, int requests) throws IOException {
    int present = size(server);
    int wanted = this == LPOP ? elements + requests + requests / 8 + 2000 : elements;
    server.pipe(wanted - present, i -> add.replace("#", Target.digits(present + i)));
  }

  /** Fails if the collection is smaller than it should be, as a list that ran dry would be. */
  void requireSize(Target server, int elements) throws IOException {
    int found = size(server);
    if (found < (this == LPOP ? 1 : elements)) {
      throw new IOException(size + " gives only " + found);
    }
  }

  private int size(Target server) throws IOException {
    return Integer.parseInt(server.ask(size));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
