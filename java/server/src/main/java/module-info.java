import org.jspecify.annotations.NullMarked;

/** A kvlite database over the Redis protocol. */
@NullMarked
module io.kvlite.server {
  requires transitive io.kvlite;
  requires static com.google.errorprone.annotations;
  requires static org.jspecify;

  exports io.kvlite.server;
}
