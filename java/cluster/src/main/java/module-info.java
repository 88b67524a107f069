import org.jspecify.annotations.NullMarked;

/**
 * Replication for the server. It exports nothing: the command runs it, from the class path.
 *
 * <p>Ratis is not among the requirements, because its jars have no module names and share packages,
 * so they cannot be on a module path together. The build lets this module read the class path
 * instead, and the compiler still holds it to what the library and the server export.
 */
@NullMarked
module io.kvlite.cluster {
  requires io.kvlite.server;
  requires static com.google.errorprone.annotations;
  requires static org.jspecify;
}
