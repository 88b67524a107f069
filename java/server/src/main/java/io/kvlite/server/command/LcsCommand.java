package io.kvlite.server.command;

import static io.kvlite.server.command.Command.KeySpec.TWO;
import static io.kvlite.server.command.Command.consistent;
import static io.kvlite.server.command.Command.read;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.backend.LimitExceeded;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** LCS, which finds the longest subsequence that two strings have in common. */
final class LcsCommand {
  static final List<Command> COMMANDS = List.of(read("lcs", -3, TWO, consistent(LcsCommand::lcs)));

  /** It takes a step and a bit for each pair of bytes. */
  private static final long MOST_PAIRS = 1 << 27;

  /** Bytes that follow each other in both strings, by where they begin. */
  private record Stretch(int inFirst, int inSecond, int length) {}

  private LcsCommand() {}

  private static Reply lcs(Request request, Keyspace keys) {
    byte[] first = string(keys, request.get(1));
    byte[] second = string(keys, request.get(2));
    Set<String> options = new HashSet<>();
    long shortest = 0;
    int next = 3;
    while (next < request.size()) {
      String option = request.word(next++);
      if (option.equals("minmatchlen") && next < request.size()) {
        shortest = request.integer(next++);
      } else if (!List.of("idx", "len", "withmatchlen").contains(option)) {
        throw Refusal.syntax();
      }
      options.add(option);
    }
    if (options.contains("idx") && options.contains("len")) {
      throw new Refusal("ERR If you want both the length and indexes, please just use IDX.");
    }
    if ((first.length + 1L) * (second.length + 1L) > MOST_PAIRS) {
      throw new Refusal(
          "ERR Insufficient memory, transient memory for LCS exceeds proto-max-bulk-len");
    }
    List<Stretch> stretches = stretches(first, second, keys);
    int length = stretches.stream().mapToInt(Stretch::length).sum();
    if (options.contains("idx")) {
      Reply matches = matches(stretches, shortest, options.contains("withmatchlen"));
      return Reply.map(
          List.of(Reply.bulk("matches"), matches, Reply.bulk("len"), Reply.integer(length)));
    }
    return options.contains("len")
        ? Reply.integer(length)
        : Reply.bulk(join(stretches, first, length));
  }

  private static byte[] string(Keyspace keys, byte[] key) {
    byte[] value = keys.getIfString(key);
    if (value == null && keys.contains(key)) {
      throw new Refusal("ERR The specified keys must contain string values");
    }
    return value == null ? new byte[0] : value;
  }

  /** The subsequence, from its end. Where there is a choice, it gives up a byte of the second. */
  private static List<Stretch> stretches(byte[] first, byte[] second, Keyspace keys) {
    BitSet dropsFirst = choices(first, second, keys);
    List<Stretch> stretches = new ArrayList<>();
    int i = first.length;
    int j = second.length;
    while (i > 0 && j > 0) {
      int end = i;
      while (i > 0 && j > 0 && first[i - 1] == second[j - 1]) {
        i--;
        j--;
      }
      if (i < end) {
        stretches.add(new Stretch(i, j, end - i));
      } else if (dropsFirst.get((i - 1) * second.length + j - 1)) {
        i--;
      } else {
        j--;
      }
    }
    return stretches;
  }

  /** For each pair of places, whether more is in common before it without the first one's byte. */
  private static BitSet choices(byte[] first, byte[] second, Keyspace keys) {
    int pairs = first.length * second.length;
    LimitExceeded.checkWorking(pairs / 8 + 4L * second.length, keys.limits());
    BitSet dropsFirst = new BitSet(pairs);
    int[] lengths = new int[second.length + 1];
    for (int i = 0; i < first.length; i++) {
      int diagonal = 0;
      for (int j = 0; j < second.length; j++) {
        int above = lengths[j + 1];
        if (above > lengths[j]) {
          dropsFirst.set(i * second.length + j);
        }
        lengths[j + 1] = first[i] == second[j] ? diagonal + 1 : Math.max(above, lengths[j]);
        diagonal = above;
      }
    }
    return dropsFirst;
  }

  private static byte[] join(List<Stretch> stretches, byte[] first, int length) {
    byte[] common = new byte[length];
    int end = length;
    for (Stretch stretch : stretches) {
      end -= stretch.length;
      System.arraycopy(first, stretch.inFirst, common, end, stretch.length);
    }
    return common;
  }

  private static Reply matches(List<Stretch> stretches, long shortest, boolean withLengths) {
    List<Reply> matches = new ArrayList<>();
    for (Stretch stretch : stretches) {
      if (stretch.length >= shortest) {
        List<Reply> match =
            List.of(
                ends(stretch.inFirst, stretch.length),
                ends(stretch.inSecond, stretch.length),
                Reply.integer(stretch.length));
        matches.add(Reply.array(match.subList(0, withLengths ? 3 : 2)));
      }
    }
    return Reply.array(matches);
  }

  private static Reply ends(long start, int length) {
    return Reply.array(List.of(Reply.integer(start), Reply.integer(start + length - 1)));
  }
}
