import org.jspecify.annotations.NullMarked;

/** Embedded storage, authenticated encryption and network servers, on a bundled native library. */
@NullMarked
@SuppressWarnings("requires-automatic") // JNA's main artifact names its module in the manifest.
module io.kvlite {
  requires com.sun.jna;
  requires org.snakeyaml.engine;
  requires static com.google.errorprone.annotations;
  requires static org.jspecify;

  exports io.kvlite.config;
  exports io.kvlite.crypto;
  exports io.kvlite.net;
  exports io.kvlite.store;
  exports io.kvlite.db;
}
