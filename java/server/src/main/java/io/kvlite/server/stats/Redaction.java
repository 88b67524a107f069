package io.kvlite.server.stats;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.kvlite.server.resp.Request;
import java.util.ArrayList;
import java.util.List;

/** Takes the passwords out of a request that other clients will see. */
final class Redaction {
  private static final byte[] REDACTED = "(redacted)".getBytes(US_ASCII);

  private Redaction() {}

  /** It errs towards hiding, since a mistyped request holds a password as well as a right one. */
  static List<byte[]> wordsOf(Request request) {
    if (!List.of("auth", "hello", "config").contains(request.name())) {
      return request.from(0);
    }
    List<byte[]> words = new ArrayList<>(request.from(0));
    for (int i = 0; i < words.size(); i++) {
      int secrets = Math.min(secretsAfter(request, i), words.size() - i - 1);
      for (int next = 1; next <= secrets; next++) {
        words.set(i + next, REDACTED);
      }
    }
    return words;
  }

  private static int secretsAfter(Request request, int index) {
    String word = request.word(index);
    if (word.equals("auth")) {
      return index == 0 ? request.size() : 2;
    }
    return word.contains("pass") || word.endsWith("auth") ? 1 : 0;
  }
}
