package io.kvlite.server.pubsub;

import io.kvlite.server.backend.KeyName;
import io.kvlite.server.client.Inbox;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One client's subscriptions. They change through {@link Channels}, under its lock. */
public final class SubscriberState {
  /** The map entries, the set and the wrapper that each subscription costs. */
  private static final int OVERHEAD = 320;

  /** What each byte of a pattern costs once it is compiled. */
  private static final int COMPILED = 100;

  final Inbox inbox;
  private final Map<Subscription, Set<KeyName>> names = new EnumMap<>(Subscription.class);
  private long weight;

  public SubscriberState(Inbox inbox) {
    this.inbox = inbox;
  }

  public boolean isSubscribed() {
    return weight > 0;
  }

  /** The memory that the subscriptions hold. */
  public long weight() {
    return weight;
  }

  public static long weightOf(Subscription kind, byte[] name) {
    return OVERHEAD + (long) name.length * (kind == Subscription.PATTERN ? COMPILED : 1);
  }

  public int count(Subscription kind) {
    return names.getOrDefault(kind, Set.of()).size();
  }

  List<byte[]> names(Subscription kind) {
    return names.getOrDefault(kind, Set.of()).stream().map(KeyName::key).toList();
  }

  boolean add(Subscription kind, KeyName name) {
    boolean added = names.computeIfAbsent(kind, unused -> new LinkedHashSet<>()).add(name);
    weight += added ? weightOf(kind, name.key()) : 0;
    return added;
  }

  boolean remove(Subscription kind, KeyName name) {
    Set<KeyName> own = names.get(kind);
    boolean removed = own != null && own.remove(name);
    weight -= removed ? weightOf(kind, name.key()) : 0;
    return removed;
  }
}
