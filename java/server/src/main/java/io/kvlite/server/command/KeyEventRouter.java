package io.kvlite.server.command;

import io.kvlite.server.backend.Backend;
import io.kvlite.server.backend.KeyEvent;
import io.kvlite.server.backend.KeyEvent.Category;
import io.kvlite.server.backend.KeyListener;
import io.kvlite.server.backend.KeyName;
import io.kvlite.server.blocking.BlockedClients;
import io.kvlite.server.pubsub.Channels;
import io.kvlite.server.pubsub.KeyspaceNotifications;
import io.kvlite.server.pubsub.Subscription;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Takes each write's events to the subscribers and the blocked clients of this server. */
final class KeyEventRouter implements KeyListener {
  private final Backend backend;
  private final Channels channels;
  private final BlockedClients blocked;
  private volatile KeyspaceNotifications notifications = KeyspaceNotifications.NONE;

  private KeyEventRouter(Backend backend, Channels channels, BlockedClients blocked) {
    this.backend = backend;
    this.channels = channels;
    this.blocked = blocked;
  }

  static KeyEventRouter listeningTo(Backend backend, Channels channels, BlockedClients blocked) {
    var router = new KeyEventRouter(backend, channels, blocked);
    router.setNotifications(KeyspaceNotifications.NONE);
    return router;
  }

  KeyspaceNotifications notifications() {
    return notifications;
  }

  /** For one thread at a time. */
  void setNotifications(KeyspaceNotifications chosen) {
    notifications = chosen;
    Set<Category> wanted = EnumSet.of(Category.READY, Category.MESSAGE, Category.SHARD_MESSAGE);
    wanted.addAll(chosen.kinds());
    backend.listen(wanted, this);
  }

  @Override
  public void committed(List<KeyEvent> events) {
    if (backend.isLoading()) {
      return; // A node is replaying its log, and those messages were delivered in their day.
    }
    for (KeyEvent event : events) {
      switch (event.category()) {
        case READY -> blocked.ready(new KeyName(event.database(), event.key()));
        case MESSAGE -> channels.publish(Subscription.CHANNEL, event.key(), event.message());
        case SHARD_MESSAGE ->
            channels.publish(Subscription.SHARD_CHANNEL, event.key(), event.message());
        default -> notifications.publish(event, channels);
      }
    }
    blocked.serve(); // Last, so that subscribers hear of a push before the pop that it causes.
  }

  @Override
  public void replaced() {
    blocked.allReady();
    blocked.serve();
  }
}
