package io.kvlite.server.command;

import static io.kvlite.server.backend.Keyspace.NEVER;
import static io.kvlite.server.command.Command.KeySpec.ONE;
import static io.kvlite.server.command.Command.atomic;
import static io.kvlite.server.command.Command.read;
import static io.kvlite.server.command.Command.write;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.command.Command.KeySpec;
import io.kvlite.server.resp.Integers;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;

/** The commands that take a string for a row of bits, the highest of each byte first. */
final class BitCommands {
  static final List<Command> COMMANDS =
      List.of(
          read("getbit", 3, ONE, BitCommands::getbit),
          read("bitcount", -2, ONE, BitCommands::bitcount),
          read("bitpos", -3, ONE, BitCommands::bitpos),
          write("setbit", 4, ONE, atomic(BitCommands::setbit)),
          write("bitop", -4, new KeySpec(2, -1, 1), atomic(BitCommands::bitop)));

  /** The bits in Redis's longest string. */
  private static final long MOST_BITS = 1L << 32;

  private BitCommands() {}

  /** The number of a bit, from an argument that counts in units of so many bits. */
  static long offset(byte[] text, int unit) {
    long offset = Integers.parse(text).orElse(-1);
    if (offset < 0 || offset >= MOST_BITS || offset * unit >= MOST_BITS) {
      throw new Refusal("ERR bit offset is not an integer or out of range");
    }
    return offset * unit;
  }

  /** The bits beyond a string's end are 0. */
  static int bit(byte[] value, long offset) {
    return offset / 8 < value.length ? value[(int) (offset / 8)] >> (7 - offset % 8) & 1 : 0;
  }

  static void setBit(byte[] value, long offset, long bit) {
    int mask = 0x80 >> (offset % 8);
    int index = (int) (offset / 8);
    value[index] = (byte) (bit == 0 ? value[index] & ~mask : value[index] | mask);
  }

  private static Reply getbit(Request request, Keyspace keys) {
    long offset = offset(request.get(2), 1);
    return Reply.integer(bit(StringCommands.valueOrEmpty(request.get(1), keys), offset));
  }

  private static Reply setbit(Request request, Keyspace keys) {
    long offset = offset(request.get(2), 1);
    long wanted = Integers.parse(request.get(3)).orElse(-1);
    if (wanted != 0 && wanted != 1) {
      throw new Refusal("ERR bit is not an integer or out of range");
    }
    byte[] value = StringCommands.valueOrEmpty(request.get(1), keys);
    int old = bit(value, offset);
    if (old != wanted || offset / 8 >= value.length) {
      byte[] changed = StringCommands.copyWithRoom(keys, value, offset / 8, 1);
      setBit(changed, offset, wanted);
      StringCommands.rewrite(keys, request.get(1), changed, "setbit");
    }
    return Reply.integer(old);
  }

  private static Reply bitcount(Request request, Keyspace keys) {
    byte[] value = keys.get(request.get(1));
    if (value == null) {
      return Reply.integer(0);
    }
    if (request.size() == 3 || request.size() > 5) {
      throw Refusal.syntax();
    }
    long first = request.size() == 2 ? 0 : request.integer(2);
    long last = request.size() == 2 ? -1 : request.integer(3);
    if (first < 0 && first > last) {
      return Reply.integer(0);
    }
    Ranks bits = bits(value, first, last, unit(request, 4));
    long count = 0;
    for (long at = bits.from(); at < bits.before(); ) {
      boolean whole = at % 8 == 0 && at + 8 <= bits.before();
      count += whole ? Integer.bitCount(value[(int) (at / 8)] & 0xFF) : bit(value, at);
      at += whole ? 8 : 1;
    }
    return Reply.integer(count);
  }

  private static Reply bitpos(Request request, Keyspace keys) {
    long wanted = request.integer(2);
    if (wanted != 0 && wanted != 1) {
      throw new Refusal("ERR The bit argument must be 1 or 0.");
    }
    byte[] value = keys.get(request.get(1));
    if (value == null) {
      return Reply.integer(-wanted);
    }
    if (request.size() > 6) {
      throw Refusal.syntax();
    }
    long first = request.size() > 3 ? request.integer(3) : 0;
    int unit = unit(request, 5);
    boolean bounded = request.size() > 4;
    Ranks bits = bits(value, first, bounded ? request.integer(4) : -1, unit);
    for (long at = bits.from(); at < bits.before(); ) {
      if (bit(value, at) == wanted) {
        return Reply.integer(at);
      }
      at += at % 8 == 0 && value[(int) (at / 8)] == wanted - 1 ? 8 : 1;
    }
    return Reply.integer(wanted == 0 && !bounded && bits.count() > 0 ? bits.before() : -1);
  }

  /** How many bits an index stands for, by an argument that may be missing. */
  private static int unit(Request request, int index) {
    return index < request.size() && Arguments.either(request, index, "bit", "byte") ? 1 : 8;
  }

  /** Each end is clamped by itself, so a range wholly before the value has its first unit. */
  private static Ranks bits(byte[] value, long first, long last, int unit) {
    long size = 8L * value.length / unit;
    Ranks units = Ranks.of(first, last < 0 ? Math.max(0, size + last) : last, size);
    return new Ranks(units.from() * unit, units.before() * unit);
  }

  private static Reply bitop(Request request, Keyspace keys) {
    IntBinaryOperator operator =
        switch (request.word(1)) {
          case "and" -> (a, b) -> a & b;
          case "or" -> (a, b) -> a | b;
          case "xor" -> (a, b) -> a ^ b;
          case "not" -> (a, b) -> ~a;
          default -> throw Refusal.syntax();
        };
    boolean unary = request.word(1).equals("not");
    if (unary && request.size() > 4) {
      throw new Refusal("ERR BITOP NOT must be called with a single source key.");
    }
    byte[] result = StringCommands.valueOrEmpty(request.get(3), keys);
    for (byte[] key : request.from(unary ? 3 : 4)) {
      byte[] other = StringCommands.valueOrEmpty(key, keys);
      result = Arrays.copyOf(result, Math.max(result.length, other.length));
      for (int i = 0; i < result.length; i++) {
        result[i] = (byte) operator.applyAsInt(result[i], i < other.length ? other[i] : 0);
      }
    }
    if (result.length > 0) {
      keys.set(request.get(2), result, NEVER);
    } else {
      KeyCommands.delete(keys, request.get(2));
    }
    return Reply.integer(result.length);
  }
}
