package io.kvlite.server.command;

import static io.kvlite.server.command.Command.consistent;
import static io.kvlite.server.command.Command.local;
import static io.kvlite.server.command.Command.read;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.backend.Operation;
import io.kvlite.server.collection.FieldMap;
import io.kvlite.server.collection.KeyType;
import io.kvlite.server.command.Command.KeySpec;
import io.kvlite.server.resp.Integers;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.List;

/** OBJECT, whose answers are those that come closest to the truth here. */
final class ObjectCommands {
  private static final KeySpec SECOND = new KeySpec(2, 2, 1);

  static final List<Command> COMMANDS =
      List.of(
          local("object", -2, IntrospectionCommands::help),
          local("object|help", 2, IntrospectionCommands::help),
          read("object|encoding", 3, SECOND, consistent(ObjectCommands::encoding)),
          read("object|refcount", 3, SECOND, ifPresent(Reply.integer(1))),
          read("object|idletime", 3, SECOND, ifPresent(Reply.integer(0))),
          read(
              "object|freq",
              3,
              SECOND,
              ifPresent(
                  Reply.error(
                      "ERR An LFU maxmemory policy is not selected, access frequency not tracked. Please"
                          + " note that when switching between policies at runtime LRU and LFU data will"
                          + " take some time to adjust."))));

  private static final int LONGEST_EMBEDDED = 44;

  private ObjectCommands() {}

  private static Operation ifPresent(Reply reply) {
    return (request, keys) -> keys.contains(request.get(2)) ? reply : Reply.NIL;
  }

  private static Reply encoding(Request request, Keyspace keys) {
    byte[] key = request.get(2);
    KeyType type = keys.type(key);
    if (type == null) {
      return Reply.NIL;
    }
    return Reply.bulk(
        switch (type) {
          case STRING -> ofString(StringCommands.valueOrEmpty(key, keys));
          case LIST -> "quicklist";
          case HASH -> keys.hash(key).isSmall() ? "listpack" : "hashtable";
          case SET -> isIntegers(keys.members(key)) ? "intset" : "hashtable";
          case ZSET -> keys.sortedSet(key).isSmall() ? "listpack" : "skiplist";
        });
  }

  private static String ofString(byte[] value) {
    if (Integers.parse(value).isPresent()) {
      return "int";
    }
    return value.length <= LONGEST_EMBEDDED ? "embstr" : "raw";
  }

  private static boolean isIntegers(FieldMap set) {
    Tally integers = new Tally(0);
    if (set.isSmall()) {
      set.forEach(member -> Integers.parse(member.name()).isPresent() && integers.add());
    }
    return integers.count() == set.size();
  }
}
