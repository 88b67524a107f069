package io.kvlite.net;

import io.kvlite.internal.net.ListenerState;
import io.kvlite.internal.net.NativeSocket;
import io.kvlite.internal.net.Task;
import io.kvlite.internal.net.Workload;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A user's server, as the scheduler runs it. */
record ServerAdapter<D>(TCPServer<D> server, ListenerState state, @Nullable TLSContext tls)
    implements Workload<Worker<D>> {
  @Override
  public Worker<D> firstWorker() {
    return new Worker<>(server);
  }

  @Override
  public Worker<D> addWorker() {
    return new Worker<>(server.addServer());
  }

  @Override
  public Task<Worker<D>> newTask(
      long id, NativeSocket.Accepted client, Consumer<Task<Worker<D>>> wake) {
    return new ConnectionTask<>(
        state, tls, new Connection<>(id, client, state.config, tls != null), wake);
  }
}
