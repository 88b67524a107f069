package io.kvlite.server.pubsub;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.kvlite.server.backend.KeyEvent;
import io.kvlite.server.backend.KeyEvent.Category;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/** A value of {@code notify-keyspace-events}: which events are published, and where. Immutable. */
public final class KeyspaceNotifications {
  public static final KeyspaceNotifications NONE = parse("");

  /** What {@code A} stands for. */
  private static final String USUAL_CLASSES = "g$lshzxetd";

  /** The other letters. With those above, they are in the order in which Redis gives them. */
  private static final String OTHERS = "nKEm";

  /** Streams, modules, eviction and misses have letters too, but no events here. */
  private static final Map<Category, String> LETTERS =
      Map.of(
          Category.GENERIC, "g",
          Category.STRING, "$",
          Category.LIST, "l",
          Category.SET, "s",
          Category.HASH, "h",
          Category.ZSET, "z",
          Category.EXPIRED, "x",
          Category.NEW, "n");

  private final String letters;

  private KeyspaceNotifications(String letters) {
    this.letters = letters;
  }

  /** Throws {@link IllegalArgumentException} at a letter that means nothing. */
  public static KeyspaceNotifications parse(String text) {
    String given = text.replace("A", USUAL_CLASSES);
    String known = USUAL_CLASSES + OTHERS;
    if (given.chars().anyMatch(letter -> known.indexOf(letter) < 0)) {
      throw new IllegalArgumentException("Invalid event class character. Use 'Ag$lshzxeKEtmdn'.");
    }
    var ordered = new StringBuilder();
    known.chars().filter(letter -> given.indexOf(letter) >= 0).forEach(ordered::appendCodePoint);
    return new KeyspaceNotifications(ordered.toString());
  }

  /** The events that it publishes. */
  public Set<Category> kinds() {
    Set<Category> kinds = EnumSet.noneOf(Category.class);
    if (letters.contains("K") || letters.contains("E")) {
      LETTERS.keySet().stream().filter(this::covers).forEach(kinds::add);
    }
    return kinds;
  }

  private boolean covers(Category kind) {
    String letter = LETTERS.get(kind);
    return letter != null && letters.contains(letter);
  }

  public void publish(KeyEvent event, Channels channels) {
    if (covers(event.category())) {
      byte[] name = event.name().getBytes(US_ASCII);
      if (letters.contains("K")) {
        channels.publish(Subscription.CHANNEL, channel("keyspace", event, event.key()), name);
      }
      if (letters.contains("E")) {
        channels.publish(Subscription.CHANNEL, channel("keyevent", event, name), event.key());
      }
    }
  }

  private static byte[] channel(String family, KeyEvent event, byte[] subject) {
    byte[] prefix = ("__" + family + "@" + event.database() + "__:").getBytes(US_ASCII);
    byte[] channel = Arrays.copyOf(prefix, prefix.length + subject.length);
    System.arraycopy(subject, 0, channel, prefix.length, subject.length);
    return channel;
  }

  @Override
  public String toString() {
    return letters.replace(USUAL_CLASSES, "A");
  }
}
