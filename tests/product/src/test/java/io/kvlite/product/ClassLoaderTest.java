package io.kvlite.product;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.CompletableFuture.runAsync;
import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.crypto.DataCrypt;
import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Options;
import io.kvlite.store.KVStore;
import io.kvlite.store.KVStoreOptions;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** kvlite as a part of an application that a container deploys, or that was shaded. */
class ClassLoaderTest {
  private static final int COUNTS = 2000;

  @TempDir Path dir;

  /** Uses each group of native entries, and closes all that it opened. */
  public static final class Application implements Consumer<Path> {
    @Override
    public void accept(Path dir) {
      try (var db = DB.open(Options.defaults(), dir.resolve("db"), Codec.STRING, Codec.STRING);
          var store = new KVStore(dir.resolve("store"))) {
        db.put("k", DataCrypt.encrypt(DataCrypt.Cipher.DEFAULT, "key", new byte[] {7}));
        db.flush();
        store.insertKey("k", DataCrypt.decrypt("key", db.get("k").orElseThrow()));
        store.runInTransaction(() -> store.insertKey("rows", db.scan().keys().count()));
      }
    }
  }

  /** Counts in a store that others count in too. */
  public static final class Tally implements Consumer<Path> {
    @Override
    public void accept(Path dir) {
      try (var store = new KVStore(dir.resolve("store"), KVStoreOptions.defaults().sync(false))) {
        for (int i = 0; i < COUNTS; i++) {
          store.runInTransaction(() -> store.setKey("n", store.ensureWithDefault("n", 0) + 1));
        }
      }
    }
  }

  /** Renames the package io.kvlite in classes and their strings, to a name of the same length. */
  private static final class ShadingLoader extends ClassLoader {
    private final boolean movesResources;

    ShadingLoader(boolean movesResources) {
      super(getPlatformClassLoader());
      this.movesResources = movesResources;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      String file = name.replace("my.kvlite", "io.kvlite").replace('.', '/') + ".class";
      try (InputStream in = getSystemResourceAsStream(file)) {
        if (in == null || name.startsWith("io.kvlite")) {
          throw new ClassNotFoundException(name);
        }
        String text = new String(in.readAllBytes(), ISO_8859_1);
        byte[] shaded = text.replaceAll("io([./])kvlite", "my$1kvlite").getBytes(ISO_8859_1);
        return defineClass(name, shaded, 0, shaded.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }

    @Override
    protected @Nullable URL findResource(String name) {
      if (!movesResources) {
        return getSystemResource(name);
      }
      return name.startsWith("io/kvlite")
          ? null
          : getSystemResource(name.replace("my/kvlite", "io/kvlite"));
    }
  }

  private static URLClassLoader newDeployment() throws IOException {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(":", -1)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    return new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  @SuppressWarnings("unchecked")
  private void run(ClassLoader loader, String program) throws ReflectiveOperationException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      ((Consumer<Path>) loader.loadClass(program).getConstructor().newInstance()).accept(dir);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private void assertThatTheApplicationRan() {
    try (var store = new KVStore(dir.resolve("store"))) {
      assertThat(store.getBytes("k")).contains(new byte[] {7});
      assertThat(store.getLong("rows")).hasValue(1);
    }
  }

  private Reference<?> deploy(ReferenceQueue<ClassLoader> collected) throws Exception {
    try (URLClassLoader loader = newDeployment()) {
      run(loader, Application.class.getName());
      return new PhantomReference<>(loader, collected);
    }
  }

  @Test
  void aRedeployedApplicationIsCollected() throws Exception {
    var collected = new ReferenceQueue<ClassLoader>();
    Reference<?> deployed = deploy(collected);
    // Java 17 itself keeps the last class loader in which a record was compared.
    deploy(new ReferenceQueue<>());
    assertThatTheApplicationRan();
    Reference<?> gone = null;
    for (int i = 0; i < 100 && gone == null; i++) {
      System.gc();
      gone = collected.remove(100);
    }
    assertThat(gone).isSameAs(deployed);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aShadedCopyWorks(boolean movesResources) throws Exception {
    String program = Application.class.getName().replace("io.kvlite", "my.kvlite");
    run(new ShadingLoader(movesResources), program);
    assertThatTheApplicationRan();
  }

  @Test
  void twoCopiesShareAStore() throws Exception {
    try (URLClassLoader loader = newDeployment();
        var store = new KVStore(dir.resolve("store"))) {
      run(loader, Tally.class.getName());
      assertThat(dir.resolve("store-wal")).as("the log that is still in use").exists();
      var ours = runAsync(() -> new Tally().accept(dir));
      run(loader, Tally.class.getName());
      ours.join();
      assertThat(store.getLong("n")).hasValue(3 * COUNTS);
    }
  }
}
