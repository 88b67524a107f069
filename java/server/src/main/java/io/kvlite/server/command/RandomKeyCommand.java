package io.kvlite.server.command;

import static io.kvlite.server.command.Command.KeySpec.NONE;
import static io.kvlite.server.command.Command.consistent;
import static io.kvlite.server.command.Command.read;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * RANDOMKEY. Keys have an order but no ranks, so it narrows a prefix by a random byte at a time,
 * until few keys are left. Its picks are this process's own, and decide nothing.
 */
final class RandomKeyCommand {
  static final List<Command> COMMANDS =
      List.of(read("randomkey", 1, NONE, consistent(RandomKeyCommand::randomkey)));

  private static final int FEW = 64;
  private static final int LONGEST_PREFIX = 128;

  private RandomKeyCommand() {}

  private static Reply randomkey(Request request, Keyspace keys) {
    byte[] prefix = {};
    List<byte[]> first = first(keys, prefix, null, FEW);
    while (first.size() == FEW && prefix.length < LONGEST_PREFIX) {
      byte[] branch = any(branches(keys, prefix, first.get(0)));
      if (branch.length == prefix.length) {
        return Reply.bulk(branch);
      }
      prefix = branch;
      first = first(keys, prefix, null, FEW);
    }
    return first.isEmpty() ? Reply.NIL : Reply.bulk(any(first));
  }

  /** The prefixes of keys that are a byte longer than one, and that one too if it is a key. */
  private static List<byte[]> branches(Keyspace keys, byte[] prefix, byte[] firstKey) {
    List<byte[]> branches = new ArrayList<>();
    List<byte[]> found = List.of(firstKey);
    if (firstKey.length == prefix.length) {
      branches.add(prefix);
      found = first(keys, prefix, prefix, 1);
    }
    while (!found.isEmpty()) {
      byte[] branch = Arrays.copyOf(found.get(0), prefix.length + 1);
      branches.add(branch);
      byte[] next = branch.clone();
      if (++next[prefix.length] == 0) {
        break;
      }
      found = keys.contains(next) ? List.of(next) : first(keys, prefix, next, 1);
    }
    return branches;
  }

  private static List<byte[]> first(
      Keyspace keys, byte[] prefix, byte @Nullable [] after, int most) {
    try (Stream<byte[]> candidates = keys.keys(prefix, after)) {
      return candidates.filter(key -> startsWith(key, prefix)).limit(most).toList();
    }
  }

  private static boolean startsWith(byte[] key, byte[] prefix) {
    return key.length >= prefix.length
        && Arrays.equals(key, 0, prefix.length, prefix, 0, prefix.length);
  }

  private static byte[] any(List<byte[]> choices) {
    return choices.get(ThreadLocalRandom.current().nextInt(choices.size()));
  }
}
