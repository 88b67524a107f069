package io.kvlite.server.command;

import static io.kvlite.server.command.Command.KeySpec.NONE;
import static io.kvlite.server.command.Command.consistent;
import static io.kvlite.server.command.Command.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.backend.Operation;
import io.kvlite.server.collection.KeyType;
import io.kvlite.server.collection.Member;
import io.kvlite.server.collection.MemberMap;
import io.kvlite.server.resp.Integers;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * KEYS and the scans. KEYS and SCAN go in key order, and visit only the keys with the pattern's
 * prefix.
 */
final class ScanCommands {
  static final List<Command> COMMANDS =
      List.of(
          read("keys", 2, NONE, ScanCommands::keys).released(),
          read("scan", -2, NONE, consistent(ScanCommands::scan)).released());

  private static final Glob EVERYTHING = new Glob(new byte[] {'*'});
  private static final int DEFAULT_COUNT = 10;

  private ScanCommands() {}

  static Reply keys(Request request, Keyspace keys) {
    Glob glob = new Glob(request.get(1));
    try (Stream<byte[]> candidates = keys.keys(glob.prefix(), null)) {
      ReplyList found = new ReplyList(keys);
      candidates.filter(glob::matches).forEach(found::add);
      return found.array();
    }
  }

  /** An unknown cursor starts over: SCAN may repeat keys, but must never skip one. */
  static Reply scan(Request request, Keyspace keys) {
    long cursor = cursor(request.get(1));
    ScanOptions options = ScanOptions.read(request, 2);
    byte[] after = keys.cursors().position(cursor);
    try (Stream<byte[]> candidates = keys.keys(options.glob.prefix(), after)) {
      ReplyList found = new ReplyList(keys);
      Tally visited = new Tally(options.count);
      for (Iterator<byte[]> rest = candidates.iterator(); rest.hasNext(); ) {
        byte[] key = rest.next();
        if (options.glob.matches(key) && options.takes(keys, key)) {
          found.add(key);
        }
        if ((!visited.add() || found.isHalfFull()) && rest.hasNext()) {
          return pageReply(keys.cursors().at(key), found.items);
        }
      }
      return pageReply(0, found.items);
    }
  }

  /**
   * HSCAN, SSCAN or ZSCAN.
   *
   * @param value what follows each name, or null for nothing
   */
  static Operation members(
      BiFunction<Keyspace, byte[], MemberMap> opener, @Nullable Function<Member, byte[]> value) {
    return consistent(
        (request, keys) -> {
          long cursor = cursor(request.get(2));
          MemberMap members = opener.apply(keys, request.get(1));
          if (members.isEmpty()) {
            return pageReply(0, List.of());
          }
          ScanOptions options = ScanOptions.read(request, 3);
          ReplyList found = new ReplyList(keys);
          Tally visited = new Tally(options.count);
          Predicate<Member> visitor =
              member -> {
                if (options.glob.matches(member.name())
                    && found.add(member.name())
                    && value != null) {
                  found.add(value.apply(member));
                }
                return visited.add() && !found.isHalfFull();
              };
          return pageReply(members.scan(cursor, visitor), found.items);
        });
  }

  private static Reply pageReply(long cursor, List<Reply> keys) {
    return Reply.array(List.of(Reply.bulk(Integers.format(cursor)), Reply.array(keys)));
  }

  /** Takes a negative one too, from a client that holds its cursors in a signed type. */
  private static long cursor(byte[] bytes) {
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

  private record ScanOptions(Glob glob, long count, @Nullable String type) {
    /** Reads them from an argument on. Only SCAN, where that is the second, takes a type. */
    static ScanOptions read(Request request, int first) {
      Glob glob = EVERYTHING;
      long count = DEFAULT_COUNT;
      String type = null;
      for (int i = first; i < request.size(); i += 2) {
        switch (i + 1 < request.size() ? request.word(i) : "") {
          case "match" -> glob = new Glob(request.get(i + 1));
          case "count" -> count = request.integer(i + 1);
          case "type" -> type = request.word(i + 1);
          default -> throw Refusal.syntax();
        }
        if (count < 1 || (type != null && first != 2)) {
          throw Refusal.syntax();
        }
      }
      return new ScanOptions(glob, count, type);
    }

    boolean takes(Keyspace keys, byte[] key) {
      KeyType found = type == null ? null : keys.type(key);
      return found == null ? type == null : found.word().equals(type);
    }
  }
}
