package io.kvlite.server.stats;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.server.client.Inbox;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.time.Instant;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The clients that have sent MONITOR. Safe for any number of threads. */
public final class Monitors {
  /** A line shows so many bytes of a request. Escapes can make it four times as long. */
  private static final int MOST_BYTES = 32 << 10;

  private static final String SPECIAL = "\\\"\n\r\t\007\b";
  private static final String ESCAPES = "\\\"nrtab";

  @GuardedBy("this")
  private final Set<Inbox> inboxes = new HashSet<>();

  private volatile boolean any;

  public boolean any() {
    return any;
  }

  public synchronized void add(Inbox inbox) {
    inboxes.add(inbox);
    any = true;
  }

  public synchronized void remove(Inbox inbox) {
    inboxes.remove(inbox);
    any = !inboxes.isEmpty();
  }

  /** Shows every monitor a command that a client has run. */
  public void show(Request request, int database, String address) {
    Instant now = Instant.now();
    var line = new StringBuilder().append(now.getEpochSecond());
    line.append(String.format(Locale.ROOT, ".%06d", now.getNano() / 1000));
    line.append(" [").append(database).append(' ').append(address).append(']');
    appendWords(Redaction.wordsOf(request), line);
    Reply reply = Reply.status(line.toString());
    synchronized (this) {
      inboxes.forEach(inbox -> inbox.add(reply, inboxes.size()));
    }
  }

  private static void appendWords(List<byte[]> words, StringBuilder line) {
    int room = MOST_BYTES;
    int next = 0;
    for (; next < words.size() && room > 0; next++) {
      byte[] word = words.get(next);
      int shown = Math.min(word.length, room);
      line.append(" \"");
      for (int i = 0; i < shown; i++) {
        appendEscaped(word[i], line);
      }
      line.append(shown < word.length ? "... (" + (word.length - shown) + " more bytes)\"" : "\"");
      room -= shown + 1;
    }
    if (next < words.size()) {
      line.append(" \"... (").append(words.size() - next).append(" more arguments)\"");
    }
  }

  private static void appendEscaped(byte b, StringBuilder line) {
    int special = SPECIAL.indexOf(b);
    if (special >= 0) {
      line.append('\\').append(ESCAPES.charAt(special));
    } else if (b >= ' ' && b <= '~') {
      line.append((char) b);
    } else {
      line.append("\\x").append(HexFormat.of().toHexDigits(b));
    }
  }
}
