package io.kvlite.server.resp;

import static java.nio.charset.StandardCharsets.US_ASCII;

/** Turns one connection's replies into RESP2 or RESP3. */
public final class ReplyWriter {
  /** Where the bytes go. It copies them. */
  public interface ByteSink {
    void send(byte[] bytes, int offset, int length);
  }

  private static final byte[] CRLF = {'\r', '\n'};
  private static final byte[] NULL = "_\r\n".getBytes(US_ASCII);
  private static final byte[] NULL_BULK = "$-1\r\n".getBytes(US_ASCII);
  private static final byte[] NULL_ARRAY = "*-1\r\n".getBytes(US_ASCII);
  private static final byte[] PLAIN_TEXT = "txt:".getBytes(US_ASCII);

  /** A type byte, the digits of an int, and CRLF. It is filled from the end. */
  private final byte[] header = "...........\r\n".getBytes(US_ASCII);

  public void write(Reply reply, boolean resp3, ByteSink to) {
    switch (reply.type) {
      case STATUS -> line('+', reply.bytes, to);
      case ERROR -> line('-', reply.bytes, to);
      case INTEGER -> line(':', reply.bytes, to);
      case DECIMAL -> decimal(reply.bytes, resp3, to);
      case BULK -> string(reply.bytes, false, to);
      case TEXT -> string(reply.bytes, resp3, to);
      case NIL -> send(resp3 ? NULL : NULL_BULK, to);
      case NIL_ARRAY -> send(resp3 ? NULL : NULL_ARRAY, to);
      case ARRAY -> header('*', reply.items.size(), to);
      case PAIRS -> header('*', reply.items.size() / (resp3 ? 2 : 1), to);
      case SET -> header(resp3 ? '~' : '*', reply.items.size(), to);
      case PUSH -> header(resp3 ? '>' : '*', reply.items.size(), to);
      case SEQUENCE -> {}
      case IN_RESP2, IN_RESP3 -> {
        write(reply.items.get(0), reply.type == Reply.RespType.IN_RESP3, to);
        return;
      }
      case MAP -> header(resp3 ? '%' : '*', reply.items.size() / (resp3 ? 2 : 1), to);
    }
    boolean grouped = resp3 && reply.type == Reply.RespType.PAIRS;
    int index = 0;
    for (Reply item : reply.items) {
      if (grouped && index++ % 2 == 0) {
        header('*', 2, to);
      }
      write(item, resp3, to);
    }
  }

  private void decimal(byte[] digits, boolean resp3, ByteSink to) {
    if (resp3) {
      line(',', digits, to);
    } else {
      string(digits, false, to);
    }
  }

  private void line(char type, byte[] text, ByteSink to) {
    header[0] = (byte) type;
    to.send(header, 0, 1);
    send(text, to);
    send(CRLF, to);
  }

  private void string(byte[] bytes, boolean verbatim, ByteSink to) {
    if (verbatim) {
      header('=', PLAIN_TEXT.length + bytes.length, to);
      send(PLAIN_TEXT, to);
    } else {
      header('$', bytes.length, to);
    }
    send(bytes, to);
    send(CRLF, to);
  }

  private void header(char type, int count, ByteSink to) {
    int start = header.length - CRLF.length;
    int rest = count;
    do {
      header[--start] = (byte) ('0' + rest % 10);
      rest /= 10;
    } while (rest > 0);
    header[--start] = (byte) type;
    to.send(header, start, header.length - start);
  }

  private static void send(byte[] bytes, ByteSink to) {
    to.send(bytes, 0, bytes.length);
  }
}
