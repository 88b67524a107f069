package io.kvlite.cli.rdb;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.kvlite.server.backend.CommandCall;
import io.kvlite.server.backend.RedisStore;
import io.kvlite.server.backend.Watch;
import io.kvlite.server.command.CommandTable;
import io.kvlite.server.resp.Reply;
import io.kvlite.server.resp.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Writes one key by the server's own commands. A collection that is large, or that replaces a
 * value, is built under another name and then renamed. So a load that is killed leaves no key with
 * a part of its elements, and a key that is refused keeps its earlier value.
 */
final class KeyImport {
  /** Loading the snapshot again clears it away. */
  private static final byte[] UNFINISHED = word("kvlite:unfinished-load");

  private static final int WORDS_A_WRITE = 2000;
  private static final int BYTES_A_WRITE = 1 << 20;

  private final RedisStore store;
  private final RdbKey key;
  private final RdbKey.ValueType type;
  private final List<byte[]> pending = new ArrayList<>();
  private long pendingBytes;
  private boolean unfinished;
  private @Nullable String refusal;

  KeyImport(RedisStore store, RdbKey key, RdbKey.ValueType type) {
    this.store = store;
    this.key = key;
    this.type = type;
  }

  /** Takes an element, as {@link RdbSink#add} does. */
  void add(byte[]... words) {
    if (pending.size() >= WORDS_A_WRITE || pendingBytes >= BYTES_A_WRITE) {
      writeUnfinished();
    }
    for (byte[] word : words) {
      pending.add(word);
      pendingBytes += word.length;
    }
  }

  private void writeUnfinished() {
    if (!unfinished) {
      store.execute(call("DEL", UNFINISHED));
      unfinished = true;
    }
    run(List.of(addPendingTo(UNFINISHED)));
  }

  /** Returns whether it replaced a value. Ask for the {@link #refusal} afterwards. */
  boolean finish() {
    boolean existed = store.execute(call("EXISTS", key.name())).line().equals("1");
    byte[] expiry = word(Long.toString(key.expiry()));
    boolean expires = key.expiry() != RdbKey.NEVER;
    if (type == RdbKey.ValueType.STRING) {
      pending.addAll(expires ? List.of(word("PXAT"), expiry) : List.of());
      run(List.of(addPendingTo(key.name())));
    } else {
      if (existed || unfinished) {
        writeUnfinished();
      }
      CommandCall last =
          unfinished ? call("RENAME", UNFINISHED, key.name()) : addPendingTo(key.name());
      run(expires ? List.of(last, call("PEXPIREAT", key.name(), expiry)) : List.of(last));
    }
    if (refusal != null && unfinished) {
      store.execute(call("DEL", UNFINISHED));
    }
    return existed && refusal == null;
  }

  /** Why the server would not hold the key, if it would not. */
  Optional<String> refusal() {
    return Optional.ofNullable(refusal);
  }

  private CommandCall addPendingTo(byte[] name) {
    pending.add(0, name);
    CommandCall call = call(type.command, pending.toArray(byte[][]::new));
    pending.clear();
    pendingBytes = 0;
    return call;
  }

  private CommandCall call(String command, byte[]... arguments) {
    List<byte[]> words = new ArrayList<>(List.of(word(command)));
    words.addAll(List.of(arguments));
    return CommandTable.call(new Request(words), (int) key.database());
  }

  /** Runs commands as one write, unless one has been refused. */
  private void run(List<CommandCall> calls) {
    if (refusal == null) {
      Reply all = store.executeAll(calls, new Watch());
      Reply first = all.isArray() ? all.items().get(0) : all;
      refusal = first.isError() ? first.line() : null;
    }
  }

  private static byte[] word(String text) {
    return text.getBytes(US_ASCII);
  }
}
