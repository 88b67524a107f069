package io.kvlite.server.stats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** The latest commands that took long. Safe for any number of threads. */
public final class SlowLog {
  /** An entry has at most so many words, of at most so many bytes. */
  private static final int MOST_WORDS = 32;

  private static final int LONGEST_WORD = 128;

  /** What the entries may weigh, however many of them are asked for. */
  private static final int MOST_WEIGHT = 4 << 20;

  @GuardedBy("this")
  private final ArrayDeque<Reply> newestFirst = new ArrayDeque<>();

  @GuardedBy("this")
  private long weight;

  @GuardedBy("this")
  private long nextId;

  @GuardedBy("this")
  private long capacity = 128;

  private volatile long thresholdMicros = 10_000;

  public long thresholdMicros() {
    return thresholdMicros;
  }

  /** With a negative one, nothing is logged. */
  public void setThresholdMicros(long micros) {
    thresholdMicros = micros;
  }

  public synchronized long capacity() {
    return capacity;
  }

  public synchronized void setCapacity(long entries) {
    capacity = entries;
    trim();
  }

  public boolean isSlow(long nanos) {
    long threshold = thresholdMicros;
    return nanos / 1000 >= threshold && threshold >= 0;
  }

  public synchronized void add(Request request, long nanos, String address, String clientName) {
    Reply entry =
        Reply.array(
            List.of(
                Reply.integer(nextId++),
                Reply.integer(Instant.now().getEpochSecond()),
                Reply.integer(nanos / 1000),
                abridge(Redaction.wordsOf(request)),
                Reply.bulk(address),
                Reply.bulk(clientName)));
    newestFirst.addFirst(entry);
    weight += entry.weight();
    trim();
  }

  @GuardedBy("this")
  private void trim() {
    while (newestFirst.size() > capacity || weight > MOST_WEIGHT) {
      weight -= newestFirst.removeLast().weight();
    }
  }

  private static Reply abridge(List<byte[]> words) {
    int shown = words.size() > MOST_WORDS ? MOST_WORDS - 1 : words.size();
    List<Reply> kept = new ArrayList<>();
    words.subList(0, shown).forEach(word -> kept.add(Reply.bulk(abridge(word))));
    if (shown < words.size()) {
      kept.add(Reply.bulk("... (" + (words.size() - shown) + " more arguments)"));
    }
    return Reply.array(kept);
  }

  private static byte[] abridge(byte[] word) {
    if (word.length <= LONGEST_WORD) {
      return word;
    }
    String start = new String(word, 0, LONGEST_WORD, ISO_8859_1);
    return (start + "... (" + (word.length - LONGEST_WORD) + " more bytes)").getBytes(ISO_8859_1);
  }

  /** The latest entries, newest first, as SLOWLOG GET gives them. */
  public synchronized List<Reply> latest(long count) {
    return newestFirst.stream().limit(count).toList();
  }

  public synchronized int size() {
    return newestFirst.size();
  }

  public synchronized void clear() {
    newestFirst.clear();
    weight = 0;
  }
}
