package io.kvlite.server.command;

import static io.kvlite.server.command.Command.KeySpec.ONE;
import static io.kvlite.server.command.Command.atomic;
import static io.kvlite.server.command.Command.consistent;
import static io.kvlite.server.command.Command.read;
import static io.kvlite.server.command.Command.write;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.collection.ElementList;
import io.kvlite.server.collection.FieldMap;
import io.kvlite.server.collection.KeyType;
import io.kvlite.server.collection.ScoredSet;
import io.kvlite.server.collection.StoredCollection;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One SORT or SORT_RO, of a list, a set or a sorted set. */
final class SortCommand {
  static final List<Command> COMMANDS =
      List.of(
          read("sort_ro", -2, ONE, consistent((request, keys) -> sort(request, keys, false))),
          write("sort", -2, ONE, atomic((request, keys) -> sort(request, keys, true))));

  private static final byte[] ITSELF = {'#'};

  /** An element, with the number or the text that it is sorted by. */
  @SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
  private record Sortable(byte[] element, double number, byte @Nullable [] text) {}

  private final Keyspace keys;
  private final WorkingMemory memory;
  private final List<byte[]> outputs = new ArrayList<>();
  private boolean descending;
  private boolean alphabetic;
  private boolean unsorted;
  private byte[] by = ITSELF;
  private byte @Nullable [] destination;
  private long offset;
  private long count = -1;

  private SortCommand(Request request, Keyspace keys, boolean mayStore) {
    this.keys = keys;
    memory = new WorkingMemory(keys);
    int next = 2;
    while (next < request.size()) {
      String option = request.word(next++);
      int following = request.size() - next;
      if (option.equals("asc") || option.equals("desc")) {
        descending = option.equals("desc");
      } else if (option.equals("alpha")) {
        alphabetic = true;
      } else if (option.equals("limit") && following >= 2) {
        offset = Math.max(0, request.integer(next++));
        count = request.integer(next++);
      } else if (option.equals("store") && following >= 1 && mayStore) {
        destination = request.get(next++);
      } else if (option.equals("by") && following >= 1) {
        by = request.get(next++);
        unsorted |= indexOf(by, "*", 0) < 0;
      } else if (option.equals("get") && following >= 1) {
        outputs.add(request.get(next++));
      } else {
        throw Refusal.syntax();
      }
    }
    if (outputs.isEmpty()) {
      outputs.add(ITSELF);
    }
  }

  private static Reply sort(Request request, Keyspace keys, boolean mayStore) {
    SortCommand command = new SortCommand(request, keys, mayStore);
    return command.finish(command.select(request.get(1)));
  }

  /** The elements that are wanted, in order. */
  private List<byte[]> select(byte[] key) {
    KeyType type = requireNonNullElse(keys.type(key), KeyType.LIST);
    StoredCollection source =
        switch (type) {
          case LIST -> keys.list(key);
          case SET -> keys.members(key);
          case ZSET -> keys.sortedSet(key);
          default -> throw Keyspace.wrongType();
        };
    Ranks all = new Ranks(0, source.size());
    if (unsorted && type != KeyType.SET) {
      return elements(source, all.limit(offset, count, descending), descending);
    }
    if (unsorted) {
      // A set has no order of its own to keep.
      by = ITSELF;
      alphabetic = true;
    }
    Comparator<Sortable> order =
        Comparator.comparingDouble(Sortable::number)
            .thenComparing(Sortable::text, Arrays::compareUnsigned)
            .thenComparing(Sortable::element, Arrays::compareUnsigned);
    Ranks wanted = all.limit(offset, count, false);
    return elements(source, all, false).stream()
        .map(this::sortable)
        .sorted(descending ? order.reversed() : order)
        .map(Sortable::element)
        .toList()
        .subList((int) wanted.from(), (int) wanted.before());
  }

  private List<byte[]> elements(StoredCollection source, Ranks ranks, boolean reverse) {
    List<byte[]> elements = new ArrayList<>();
    Predicate<byte[]> take = element -> elements.add(memory.hold(element));
    if (source instanceof ElementList list) {
      list.forEach(ranks.from(), ranks.before(), reverse, take);
    } else if (source instanceof ScoredSet set) {
      set.forEach(ranks.from(), ranks.before(), reverse, member -> take.test(member.name()));
    } else {
      ((FieldMap) source).forEach(member -> take.test(member.name()));
    }
    return elements;
  }

  private Sortable sortable(byte[] element) {
    byte[] value = lookUp(by, element);
    if (value == null) {
      return new Sortable(element, 0, null);
    }
    if (alphabetic) {
      return new Sortable(element, 0, Arrays.equals(by, ITSELF) ? null : memory.hold(value));
    }
    double number = Doubles.lenient(value, 0);
    if (!Double.isFinite(number)) {
      // Of these, it takes only an infinity that is spelled out.
      number = Doubles.require(value, "One or more scores can't be converted into double");
    }
    return new Sortable(element, number + 0.0, null);
  }

  private Reply finish(List<byte[]> elements) {
    if (destination == null) {
      ReplyList values = new ReplyList(keys);
      elements.forEach(element -> outputs.forEach(output -> values.add(lookUp(output, element))));
      return values.array();
    }
    ElementList list = (ElementList) keys.create(KeyType.LIST);
    for (byte[] element : elements) {
      for (byte[] output : outputs) {
        list.insert(list.size(), requireNonNullElse(lookUp(output, element), new byte[0]));
      }
    }
    keys.replace(destination, list, "sortstore");
    return Reply.integer(list.size());
  }

  /**
   * What a pattern gives for an element. {@code #} is the element, and {@code name*} and {@code
   * name*->field} are a string and a hash's field, with the element in the place of the star.
   */
  private byte @Nullable [] lookUp(byte[] pattern, byte[] element) {
    int star = indexOf(pattern, "*", 0);
    if (star < 0) {
      return Arrays.equals(pattern, ITSELF) ? element : null;
    }
    int arrow = indexOf(pattern, "->", star);
    boolean hasField = arrow >= 0 && arrow + 2 < pattern.length;
    int end = hasField ? arrow : pattern.length;
    byte[] key = new byte[end - 1 + element.length];
    ByteBuffer.wrap(key).put(pattern, 0, star).put(element).put(pattern, star + 1, end - star - 1);
    if (!hasField) {
      return keys.getIfString(key);
    }
    return keys.type(key) == KeyType.HASH
        ? keys.hash(key).get(Arrays.copyOfRange(pattern, arrow + 2, pattern.length))
        : null;
  }

  private static int indexOf(byte[] bytes, String text, int from) {
    return new String(bytes, ISO_8859_1).indexOf(text, from);
  }
}
