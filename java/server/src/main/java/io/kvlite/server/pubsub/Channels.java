package io.kvlite.server.pubsub;

import static io.kvlite.server.pubsub.Subscription.CHANNEL;
import static io.kvlite.server.pubsub.Subscription.PATTERN;
import static io.kvlite.server.resp.Reply.bulk;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.kvlite.server.backend.KeyName;
import io.kvlite.server.resp.Reply;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Who listens to what on this server. Channels belong to no numbered database. Safe for any number
 * of threads: once a client has unsubscribed, nothing more reaches its inbox.
 */
public final class Channels {
  /**
   * Those who have subscribed to one name.
   *
   * @param matches which channels a pattern stands for
   */
  private record Audience(Predicate<byte[]> matches, Set<SubscriberState> members) {
    void send(Reply... parts) {
      Reply message = Reply.push(List.of(parts));
      members.forEach(member -> member.inbox.add(message, members.size()));
    }
  }

  @GuardedBy("this")
  private final Map<KeyName, Audience> channels = new HashMap<>();

  @GuardedBy("this")
  private final Map<KeyName, Audience> shardChannels = new HashMap<>();

  @GuardedBy("this")
  private final Map<KeyName, Audience> patterns = new LinkedHashMap<>();

  @GuardedBy("this")
  private Map<KeyName, Audience> audiences(Subscription kind) {
    return switch (kind) {
      case CHANNEL -> channels;
      case PATTERN -> patterns;
      case SHARD_CHANNEL -> shardChannels;
    };
  }

  private static KeyName nameOf(byte[] name) {
    return new KeyName(0, name);
  }

  /** Harmless twice. {@code matches} is asked only if the name is a pattern. */
  public synchronized void subscribe(
      SubscriberState subscriber, Subscription kind, byte[] name, Predicate<byte[]> matches) {
    KeyName key = nameOf(name);
    if (subscriber.add(kind, key)) {
      audiences(kind)
          .computeIfAbsent(key, unused -> new Audience(matches, new LinkedHashSet<>(2)))
          .members
          .add(subscriber);
    }
  }

  public synchronized void unsubscribe(SubscriberState subscriber, Subscription kind, byte[] name) {
    KeyName key = nameOf(name);
    Audience audience = audiences(kind).get(key);
    if (subscriber.remove(kind, key) && audience != null) {
      audience.members.remove(subscriber);
      if (audience.members.isEmpty()) {
        audiences(kind).remove(key);
      }
    }
  }

  public synchronized List<byte[]> namesOf(SubscriberState subscriber, Subscription kind) {
    return subscriber.names(kind);
  }

  public synchronized void unsubscribeAll(SubscriberState subscriber) {
    for (Subscription kind : Subscription.values()) {
      subscriber.names(kind).forEach(name -> unsubscribe(subscriber, kind, name));
    }
  }

  /** Leaves a message in each listener's inbox. Patterns do not match shard channels. */
  public synchronized void publish(Subscription kind, byte[] channel, byte[] message) {
    Audience audience = audiences(kind).get(nameOf(channel));
    if (audience != null) {
      audience.send(bulk(kind.word("message")), bulk(channel), bulk(message));
    }
    if (kind == CHANNEL) {
      patterns.forEach(
          (pattern, listeners) -> {
            if (listeners.matches.test(channel)) {
              listeners.send(
                  bulk(PATTERN.word("message")), bulk(pattern.key()), bulk(channel), bulk(message));
            }
          });
    }
  }

  /** How many copies of a message {@link #publish} would deliver now. */
  public synchronized int reach(Subscription kind, byte[] channel) {
    int copies = subscribers(kind, channel);
    if (kind == CHANNEL) {
      for (Audience audience : patterns.values()) {
        copies += audience.matches.test(channel) ? audience.members.size() : 0;
      }
    }
    return copies;
  }

  /** How many have subscribed to this very name. */
  public synchronized int subscribers(Subscription kind, byte[] name) {
    Audience audience = audiences(kind).get(nameOf(name));
    return audience == null ? 0 : audience.members.size();
  }

  /** The names that have a subscriber. */
  public synchronized List<byte[]> names(Subscription kind) {
    return audiences(kind).keySet().stream().map(KeyName::key).toList();
  }

  public synchronized int count(Subscription kind) {
    return audiences(kind).size();
  }
}
