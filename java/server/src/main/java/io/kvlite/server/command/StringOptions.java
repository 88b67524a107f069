package io.kvlite.server.command;

import io.kvlite.server.backend.Keyspace;
import io.kvlite.server.resp.Refusal;
import io.kvlite.server.resp.Request;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The options of SET or GETEX. Any may be repeated, and the last time given counts. */
final class StringOptions {
  private static final Set<String> OF_SET = Set.of("nx", "xx", "get", "keepttl");
  private static final Set<String> OF_GETEX = Set.of("persist");

  boolean ifAbsent;
  boolean ifPresent;
  boolean returnsOld;
  boolean keepsExpiry;
  boolean persists;

  private final Request request;
  private @Nullable ExpiryFormat form;
  private int timeIndex;

  private StringOptions(Request request, int first, Set<String> allowed) {
    this.request = request;
    int next = first;
    while (next < request.size()) {
      String word = request.word(next++);
      ExpiryFormat named = ExpiryFormat.named(word);
      if (named != null && next < request.size() && (form == null || form == named)) {
        form = named;
        timeIndex = next++;
      } else if (!allowed.contains(word)) {
        throw Refusal.syntax();
      }
      ifAbsent |= word.equals("nx");
      ifPresent |= word.equals("xx");
      returnsOld |= word.equals("get");
      keepsExpiry |= word.equals("keepttl");
      persists |= word.equals("persist");
    }
    if ((ifAbsent && ifPresent) || (form != null && (keepsExpiry || persists))) {
      throw Refusal.syntax();
    }
  }

  static StringOptions ofSet(Request request) {
    return new StringOptions(request, 3, OF_SET);
  }

  static StringOptions ofGetex(Request request) {
    return new StringOptions(request, 2, OF_GETEX);
  }

  /** Whether a SET must look at the key first. */
  boolean needRead() {
    return ifAbsent || ifPresent || returnsOld || keepsExpiry;
  }

  /** The expiry that was given, or {@link Keyspace#NEVER}. */
  long expiry(Keyspace keys) {
    return form == null ? Keyspace.NEVER : form.readPositive(request, timeIndex, keys.now());
  }
}
