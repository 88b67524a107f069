package io.kvlite.server.command;

import static io.kvlite.server.command.Command.KeySpec.NONE;
import static io.kvlite.server.command.Command.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.backend.LimitExceeded;
import io.kvlite.server.resp.Integers;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** KEYS and SCAN. Both go in key order, and visit only the keys with the pattern's prefix. */
final class ScanCommands {
  static final List<Command> COMMANDS =
      List.of(
          read("keys", 2, NONE, ScanCommands::keys).released(),
          read("scan", -2, NONE, ScanCommands::scan).released());

  private static final Glob EVERYTHING = new Glob(new byte[] {'*'});
  private static final int DEFAULT_COUNT = 10;

  private ScanCommands() {}

  static Reply keys(Request request, Keyspace keys) {
    Glob glob = new Glob(request.get(1));
    try (Stream<byte[]> candidates = keys.keys(glob.prefix(), null)) {
      var found = new Matches(glob);
      candidates.forEach(
          key -> {
            found.offer(key);
            LimitExceeded.checkReply(found.weight, keys.limits());
          });
      return Reply.array(found.keys);
    }
  }

  static Reply scan(Request request, Keyspace keys) {
    long cursor = cursor(request);
    Glob glob = EVERYTHING;
    long count = DEFAULT_COUNT;
    boolean strings = true;
    for (int i = 2; i < request.size(); i += 2) {
      switch (i + 1 < request.size() ? request.word(i) : "") {
        case "match" -> glob = new Glob(request.get(i + 1));
        case "count" -> count = request.integer(i + 1);
        case "type" -> strings = request.word(i + 1).equals("string");
        default -> throw Refusal.syntax();
      }
      if (count < 1) {
        throw Refusal.syntax();
      }
    }
    return strings ? page(keys, cursor, glob, count) : pageReply(0, List.of());
  }

  /** An unknown cursor starts over: SCAN may repeat keys, but must never skip one. */
  private static Reply page(Keyspace keys, long cursor, Glob glob, long count) {
    try (Stream<byte[]> candidates = keys.keys(glob.prefix(), keys.cursors().position(cursor))) {
      var found = new Matches(glob);
      Iterator<byte[]> rest = candidates.iterator();
      for (long visited = 1; rest.hasNext(); visited++) {
        byte[] key = rest.next();
        found.offer(key);
        if ((visited == count || found.weight > keys.limits().reply() / 2) && rest.hasNext()) {
          return pageReply(keys.cursors().at(key), found.keys);
        }
      }
      return pageReply(0, found.keys);
    }
  }

  private static Reply pageReply(long cursor, List<Reply> keys) {
    return Reply.array(List.of(Reply.bulk(Integers.format(cursor)), Reply.array(keys)));
  }

  /** Takes a negative one too, from a client that holds its cursors in a signed type. */
  private static long cursor(Request request) {
    byte[] bytes = request.get(1);
    if (bytes.length == 0) {
      return 0;
    }
    try {
      String text = new String(bytes, 0, Math.min(bytes.length, Request.LONGEST_QUOTE), ISO_8859_1);
      return bytes[0] == '-' ? Long.parseLong(text) : Long.parseUnsignedLong(text);
    } catch (NumberFormatException e) {
      throw new Refusal("ERR invalid cursor");
    }
  }

  private static final class Matches {
    final List<Reply> keys = new ArrayList<>();
    long weight;
    private final Glob glob;

    Matches(Glob glob) {
      this.glob = glob;
    }

    void offer(byte[] key) {
      if (glob.matches(key)) {
        Reply reply = Reply.bulk(key);
        keys.add(reply);
        weight += reply.weight();
      }
    }
  }
}
