package io.kvlite.server.command;

import static io.kvlite.server.command.Command.KeySpec.ONE;
import static io.kvlite.server.command.Command.atomic;
import static io.kvlite.server.command.Command.read;
import static io.kvlite.server.command.Command.write;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/** BITFIELD, which takes a string for integers of any width at any offset. */
final class BitFieldCommands {
  static final List<Command> COMMANDS =
      List.of(
          read("bitfield_ro", -2, ONE, BitFieldCommands::bitfieldRo),
          write("bitfield", -2, ONE, atomic(BitFieldCommands::bitfield)));

  private static final Pattern TYPE =
      Pattern.compile("i(6[0-4]|[1-5]?[0-9])|u(6[0-3]|[1-5]?[0-9])");

  private enum FieldAction {
    GET,
    SET,
    INCRBY
  }

  private enum Overflow {
    WRAP,
    SAT,
    FAIL
  }

  private record BitField(boolean signed, int width, long offset) {
    long get(byte[] value) {
      long bits = 0;
      for (int i = 0; i < width; i++) {
        bits = bits << 1 | BitCommands.bit(value, offset + i);
      }
      return wrap(bits);
    }

    void set(byte[] value, long number) {
      for (int i = 0; i < width; i++) {
        BitCommands.setBit(value, offset + i, number >>> (width - 1 - i) & 1);
      }
    }

    /** What the field makes of a number. Empty if it is not to be written. */
    OptionalLong fit(BigInteger number, Overflow overflow) {
      long wrapped = wrap(number.longValue());
      if (overflow == Overflow.WRAP || number.equals(BigInteger.valueOf(wrapped))) {
        return OptionalLong.of(wrapped);
      }
      long least = signed ? -1L << (width - 1) : 0;
      long most = signed ? ~least : ~(-1L << width);
      return overflow == Overflow.FAIL
          ? OptionalLong.empty()
          : OptionalLong.of(number.signum() < 0 ? least : most);
    }

    private long wrap(long bits) {
      int spare = Long.SIZE - width;
      return signed ? bits << spare >> spare : bits << spare >>> spare;
    }
  }

  private record FieldStep(FieldAction action, BitField field, long operand, Overflow overflow) {
    Reply apply(byte[] value) {
      long old = field.get(value);
      if (action == FieldAction.GET) {
        return Reply.integer(old);
      }
      BigInteger wanted = BigInteger.valueOf(operand);
      if (action == FieldAction.INCRBY) {
        wanted = wanted.add(BigInteger.valueOf(old));
      } else if (!field.signed) {
        // To Redis, a negative number is then a very large one.
        wanted = wanted.mod(BigInteger.ONE.shiftLeft(Long.SIZE));
      }
      OptionalLong fitted = field.fit(wanted, overflow);
      if (fitted.isEmpty()) {
        return Reply.NIL;
      }
      field.set(value, fitted.getAsLong());
      return Reply.integer(action == FieldAction.SET ? old : fitted.getAsLong());
    }
  }

  private BitFieldCommands() {}

  private static Reply bitfieldRo(Request request, Keyspace keys) {
    List<FieldStep> steps = steps(request);
    if (lastBitWritten(steps) >= 0) {
      throw new Refusal("ERR BITFIELD_RO only supports the GET subcommand");
    }
    return apply(steps, StringCommands.valueOrEmpty(request.get(1), keys));
  }

  private static Reply bitfield(Request request, Keyspace keys) {
    List<FieldStep> steps = steps(request);
    byte[] value = StringCommands.valueOrEmpty(request.get(1), keys);
    long last = lastBitWritten(steps);
    byte[] changed = last < 0 ? value : StringCommands.copyWithRoom(keys, value, last / 8, 1);
    Reply reply = apply(steps, changed);
    if (!Arrays.equals(value, changed)) {
      StringCommands.rewrite(keys, request.get(1), changed, "setbit");
    }
    return reply;
  }

  private static Reply apply(List<FieldStep> steps, byte[] value) {
    List<Reply> replies = new ArrayList<>();
    steps.forEach(step -> replies.add(step.apply(value)));
    return Reply.array(replies);
  }

  /** -1 if the steps only read. */
  private static long lastBitWritten(List<FieldStep> steps) {
    return steps.stream()
        .filter(step -> step.action != FieldAction.GET)
        .mapToLong(step -> step.field.offset + step.field.width - 1)
        .max()
        .orElse(-1);
  }

  private static List<FieldStep> steps(Request request) {
    List<FieldStep> steps = new ArrayList<>();
    Overflow overflow = Overflow.WRAP;
    int next = 2;
    while (next < request.size()) {
      String word = request.word(next);
      int following = request.size() - next - 1;
      if (word.equals("overflow") && following >= 1) {
        overflow = overflow(request.word(next + 1));
        next += 2;
      } else if (word.equals("get") && following >= 2) {
        steps.add(new FieldStep(FieldAction.GET, field(request, next + 1), 0, overflow));
        next += 3;
      } else if ((word.equals("set") || word.equals("incrby")) && following >= 3) {
        FieldAction action = word.equals("set") ? FieldAction.SET : FieldAction.INCRBY;
        steps.add(
            new FieldStep(action, field(request, next + 1), request.integer(next + 3), overflow));
        next += 4;
      } else {
        throw Refusal.syntax();
      }
    }
    return steps;
  }

  private static Overflow overflow(String word) {
    return switch (word) {
      case "wrap" -> Overflow.WRAP;
      case "sat" -> Overflow.SAT;
      case "fail" -> Overflow.FAIL;
      default -> throw new Refusal("ERR Invalid OVERFLOW type specified");
    };
  }

  /** Reads a type, such as {@code i8}, and an offset, which after {@code #} counts in fields. */
  private static BitField field(Request request, int index) {
    String type = request.quote(index);
    int width = TYPE.matcher(type).matches() ? Integer.parseInt(type.substring(1)) : 0;
    if (width == 0) {
      throw new Refusal(
          "ERR Invalid bitfield type. Use something like i16 u8. Note that u64 is not supported"
              + " but i64 is.");
    }
    byte[] place = request.get(index + 1);
    long offset =
        place.length > 0 && place[0] == '#'
            ? BitCommands.offset(Arrays.copyOfRange(place, 1, place.length), width)
            : BitCommands.offset(place, 1);
    return new BitField(type.charAt(0) == 'i', width, offset);
  }
}
