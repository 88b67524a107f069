package io.kvlite.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A client that hides nothing of the protocol. Each char of its strings is one byte. */
public final class Wire implements AutoCloseable {
  /** A reply, which prints as {@code +OK}, {@code $text}, {@code $nil} or {@code *[:1, _]}. */
  public record Value(char type, String text, List<Value> items) {
    @Override
    public String toString() {
      return type + (items == null ? text : items.toString());
    }

    public long number() {
      return Long.parseLong(text);
    }
  }

  private final Socket socket;
  private final InputStream in;

  public Wire(int port) throws IOException {
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout(60_000);
    socket.setTcpNoDelay(true);
    in = new BufferedInputStream(socket.getInputStream());
  }

  public static String encode(String... words) {
    var request = new StringBuilder("*" + words.length + "\r\n");
    for (String word : words) {
      request.append('$').append(word.length()).append("\r\n").append(word).append("\r\n");
    }
    return request.toString();
  }

  /** A format so many times, each after a space and with its number in the place of {@code #}. */
  public static String many(int count, String format) {
    return IntStream.range(0, count)
        .mapToObj(i -> " " + format.replace("#", "" + i))
        .collect(Collectors.joining());
  }

  public Wire send(String bytes) throws IOException {
    socket.getOutputStream().write(bytes.getBytes(ISO_8859_1));
    return this;
  }

  public Value call(String... words) throws IOException {
    return send(encode(words)).read();
  }

  /** Sends each command, split at its spaces, and returns the last reply. */
  public String ask(String... commands) throws IOException {
    Value last = null;
    for (String command : commands) {
      last = call(command.split(" ", -1));
    }
    return String.valueOf(last);
  }

  public Value read() throws IOException {
    String line = line();
    char type = line.charAt(0);
    String rest = line.substring(1);
    if ("$=*~%>".indexOf(type) < 0) {
      return new Value(type, rest, null);
    }
    int count = Integer.parseInt(rest);
    if (count < 0) {
      return new Value(type, "nil", null);
    }
    if (type == '$' || type == '=') {
      String text = new String(in.readNBytes(count), ISO_8859_1);
      if (!line().isEmpty()) {
        throw new IOException("a string is longer than it says");
      }
      return new Value(type, text, null);
    }
    List<Value> items = new ArrayList<>();
    for (int i = 0; i < (type == '%' ? 2 * count : count); i++) {
      items.add(read());
    }
    return new Value(type, "", items);
  }

  private String line() throws IOException {
    var line = new StringBuilder();
    for (int next = in.read(); next != '\r'; next = in.read()) {
      if (next < 0) {
        throw new EOFException();
      }
      line.append((char) next);
    }
    if (in.read() != '\n' || line.indexOf("\n") >= 0) {
      throw new IOException("a stray line break near " + line);
    }
    return line.toString();
  }

  public void endOutput() throws IOException {
    socket.shutdownOutput();
  }

  /** All that comes until the server closes the connection. */
  public String rest() throws IOException {
    return new String(in.readAllBytes(), ISO_8859_1);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
