package io.kvlite.server.resp;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Splits one connection's input into requests: arrays of bulk strings, and inline lines. It keeps
 * its place between calls, so the work is linear however the input is cut up. A size is checked as
 * soon as it is announced, and nothing is allocated for bytes that have not come.
 */
public final class RequestParser {
  /** A type byte, an integer and CRLF. */
  private static final int LONGEST_HEADER = 1 + Integers.LONGEST + 2;

  private static final int NO_HEADER = -1;

  private final int largest;

  private List<byte[]> arguments = List.of();
  private int missing;
  private long weight;

  /** The length of the bulk string whose header has been consumed. */
  private int length = NO_HEADER;

  /** How much of an unfinished inline request has been searched for its end. */
  private int searched;

  private byte[] lastSpelling = {};
  private String lastName = "";

  /** Accepts requests of up to this weight. */
  public RequestParser(int largest) {
    this.largest = largest;
  }

  /**
   * Consumes input up to the end of the next request.
   *
   * @return null if more input is needed first
   */
  public @Nullable Request next(ByteBuffer input, boolean authenticated) throws MalformedRequest {
    while (missing == 0) {
      if (!input.hasRemaining()) {
        return null;
      }
      if (input.get(input.position()) == '*') {
        if (!beginArray(input, authenticated)) {
          return null;
        }
      } else {
        byte[] line =
            line(input, authenticated ? ClientLimits.INLINE : ClientLimits.BYTES_BEFORE_AUTH);
        if (line == null) {
          return null;
        }
        List<byte[]> words = InlineRequest.split(line);
        if (!words.isEmpty()) {
          weight = line.length;
          return new Request(words);
        }
      }
    }
    for (; missing > 0; missing--) {
      if ((length == NO_HEADER && !beginBulk(input, authenticated)) || !finishBulk(input)) {
        return null;
      }
    }
    Request request = named(arguments);
    arguments = List.of();
    return request;
  }

  /** Clients repeat themselves, and to compare a name costs less than to decode and hash it. */
  private Request named(List<byte[]> words) {
    if (Arrays.equals(words.get(0), lastSpelling)) {
      return new Request(words, lastName);
    }
    var request = new Request(words);
    if (!request.name().isEmpty()) {
      lastSpelling = words.get(0);
      lastName = request.name();
    }
    return request;
  }

  /** About the weight of the request that it has just returned. */
  public long lastWeight() {
    return weight;
  }

  /** The weight of the arguments that it has taken from the input, of a request that has more. */
  public long unfinishedWeight() {
    return missing > 0 ? weight - Math.max(0, length) : 0;
  }

  private boolean beginArray(ByteBuffer input, boolean authenticated) throws MalformedRequest {
    OptionalLong header = header(input, "invalid multibulk length");
    if (header.isEmpty()) {
      return false;
    }
    long count = header.getAsLong();
    if (count > ClientLimits.ARGUMENTS) {
      throw new MalformedRequest("invalid multibulk length");
    }
    if (count > ClientLimits.ARGUMENTS_BEFORE_AUTH && !authenticated) {
      throw new MalformedRequest("unauthenticated multibulk length");
    }
    missing = (int) Math.max(0, count);
    arguments = new ArrayList<>(Math.min(missing, 8));
    weight = 0;
    return true;
  }

  private boolean beginBulk(ByteBuffer input, boolean authenticated) throws MalformedRequest {
    if (!input.hasRemaining()) {
      return false;
    }
    byte type = input.get(input.position());
    if (type != '$') {
      throw new MalformedRequest("expected '$', got '" + QuotedBytes.quote(type) + "'");
    }
    OptionalLong header = header(input, "invalid bulk length");
    if (header.isEmpty()) {
      return false;
    }
    long announced = header.getAsLong();
    if (announced < 0 || announced > Integer.MAX_VALUE) {
      throw new MalformedRequest("invalid bulk length");
    }
    if (announced > ClientLimits.BYTES_BEFORE_AUTH && !authenticated) {
      throw new MalformedRequest("unauthenticated bulk length");
    }
    weight += announced + ClientLimits.OVERHEAD;
    if (weight > largest) {
      throw new MalformedRequest(
          "invalid bulk length: the request is over the limit of "
              + largest
              + " bytes (max-input)");
    }
    length = (int) announced;
    return true;
  }

  private boolean finishBulk(ByteBuffer input) throws MalformedRequest {
    if (input.remaining() < length + 2) {
      return false;
    }
    byte[] argument = new byte[length];
    input.get(argument);
    // A client that counted characters for bytes would otherwise store a value cut short.
    if (input.get() != '\r' || input.get() != '\n') {
      throw new MalformedRequest("a bulk string does not end where its length says");
    }
    arguments.add(argument);
    length = NO_HEADER;
    return true;
  }

  /** Consumes a whole header and returns its number, or consumes nothing. */
  private static OptionalLong header(ByteBuffer input, String problem) throws MalformedRequest {
    byte[] bytes = input.array();
    int start = input.arrayOffset() + input.position();
    int end = start + Math.min(input.remaining(), LONGEST_HEADER);
    for (int i = start + 2; i < end; i++) {
      if (bytes[i] == '\n') {
        OptionalLong number = Integers.parse(bytes, start + 1, i - 1);
        if (bytes[i - 1] != '\r' || number.isEmpty()) {
          throw new MalformedRequest(problem);
        }
        input.position(input.position() + i + 1 - start);
        return number;
      }
    }
    if (end - start == LONGEST_HEADER) {
      throw new MalformedRequest(problem);
    }
    return OptionalLong.empty();
  }

  /** Consumes a whole line and returns it, or consumes nothing. */
  private byte @Nullable [] line(ByteBuffer input, int longest) throws MalformedRequest {
    for (; searched < Math.min(input.remaining(), longest); searched++) {
      if (input.get(input.position() + searched) == '\n') {
        byte[] line = new byte[searched + 1];
        input.get(line);
        searched = 0;
        return line;
      }
    }
    if (searched == longest) {
      throw new MalformedRequest("too big inline request");
    }
    return null;
  }
}
