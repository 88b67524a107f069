import org.jspecify.annotations.NullMarked;

/** A kvlite database over the Redis protocol. */
@NullMarked
@SuppressWarnings("module") // The cluster is built later, so the compiler does not know it yet.
module io.kvlite.server {
  requires transitive io.kvlite;
  requires static com.google.errorprone.annotations;
  requires static org.jspecify;

  exports io.kvlite.server;

  // The cluster is a backend. Its log holds requests, which the command table turns into calls.
  exports io.kvlite.server.backend to
      io.kvlite.cluster;
  exports io.kvlite.server.collection to
      io.kvlite.cluster;
  exports io.kvlite.server.command to
      io.kvlite.cluster;
  exports io.kvlite.server.resp to
      io.kvlite.cluster;
}
