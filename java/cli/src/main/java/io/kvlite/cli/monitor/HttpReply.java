package io.kvlite.cli.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kvlite.net.Connection;
import java.nio.ByteBuffer;

/** An answer, after which the connection closes. Immutable. */
record HttpReply(String status, String type, ByteBuffer body) {
  static final String OK = "200 OK";
  static final String UNAVAILABLE = "503 Service Unavailable";

  static HttpReply text(String status, String line) {
    return new HttpReply(status, "text/plain; charset=utf-8", UTF_8.encode(line + "\n"));
  }

  void send(Connection<?> connection, boolean withBody) {
    connection.send(
        String.join(
            "\r\n",
            "HTTP/1.1 " + status,
            "Content-Type: " + type,
            "Content-Length: " + body.remaining(),
            "Allow: GET, HEAD",
            "Cache-Control: no-store",
            "Connection: close",
            "\r\n"));
    if (withBody) {
      connection.send(body.duplicate());
    }
    connection.close();
  }
}
