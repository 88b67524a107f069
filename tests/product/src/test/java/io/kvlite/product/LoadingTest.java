package io.kvlite.product;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.NativeLibrary;
import io.kvlite.db.Codec;
import io.kvlite.db.DB;
import io.kvlite.db.Options;
import io.kvlite.internal.Library;
import io.kvlite.internal.Platform;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The native library loads in fresh JVMs, whatever state the machine is in, or says why not. */
class LoadingTest {
  private static final Child.Result LOADED = new Child.Result(0, "hello\n", "");

  @TempDir Path dir;

  static final class Hello {
    public static void main(String[] arguments) {
      List<String> flags = List.of(arguments);
      if (flags.contains("interrupted")) {
        Thread.currentThread().interrupt();
      }
      if (flags.contains("others-first")) {
        useTheSystemsLibraries();
      }
      try (var db = DB.open(Options.defaults(), DB.IN_MEMORY, Codec.STRING, Codec.STRING)) {
        db.put("greeting", "hello");
        if (flags.contains("others-first") || flags.contains("others-last")) {
          String theirs = useTheSystemsLibraries();
          assertThat(Library.version(Library.Part.SQLITE)).isEqualTo("3.53.2").isNotEqualTo(theirs);
        }
        System.out.println(db.get("greeting").orElseThrow());
      }
      if (Thread.interrupted() != flags.contains("interrupted")) {
        throw new AssertionError("the interrupt flag changed");
      }
    }

    /** JNA loads them with RTLD_GLOBAL, the mode in which they could replace ours. */
    private static String useTheSystemsLibraries() {
      NativeLibrary.getInstance("libcrypto.so.3");
      return NativeLibrary.getInstance("libsqlite3.so.0")
          .getFunction("sqlite3_libversion")
          .invokeString(new Object[0], false);
    }
  }

  private static List<String> hello(String... jvmOptions) {
    return Child.java(List.of(jvmOptions), Hello.class);
  }

  private List<String> helloUnpackingInDir() {
    return hello("-Dkvlite.tmpdir=" + dir);
  }

  private List<Path> leftovers() throws IOException {
    try (Stream<Path> files = Files.walk(dir)) {
      return files.filter(Files::isRegularFile).filter(file -> !file.endsWith("lock")).toList();
    }
  }

  private Path unpackDirectory() throws IOException {
    return dir.resolve("kvlite-" + Files.getAttribute(dir, "unix:uid"));
  }

  @Test
  void fallsBackFromAMissingReadOnlyOrNoexecTempDirectory() throws Exception {
    List<String> inDir = hello("-Djava.io.tmpdir=" + dir, "-Duser.home=" + dir);
    assertThat(Child.run(hello("-Djava.io.tmpdir=" + dir.resolve("no"))).out())
        .isEqualTo("hello\n");
    for (String mode : List.of("ro", "noexec")) {
      String mount = "mount -t tmpfs -o " + mode + " none " + dir;
      assertThat(Child.run(Needs.ownMounts(mount + "; mount -t tmpfs none /var/tmp", inDir)))
          .isEqualTo(LOADED);
    }
  }

  @Test
  void theErrorNamesThePathTheCauseAndTheSetting() throws Exception {
    String mount = "mount -t tmpfs -o noexec none " + dir;
    assertThat(Child.run(Needs.ownMounts(mount, helloUnpackingInDir())).err())
        .contains("in " + dir, "failed to map segment", "-Dkvlite.tmpdir", "-Dkvlite.library");
  }

  @Test
  void anInstalledLibraryNeedsNoUnpacking() throws Exception {
    Path built = Child.ROOT.resolve("build/native/bundle/" + Platform.name() + "/libkvlite.so");
    assertThat(Child.run(hello("-Dkvlite.library=" + built, "-Dkvlite.tmpdir=/nonexistent")))
        .isEqualTo(LOADED);
    assertThat(Child.run(hello("-Dkvlite.library=/no/libkvlite.so")).err())
        .contains("-Dkvlite.library=/no/libkvlite.so");
  }

  @Test
  void killedAndSimultaneousJvmsLeaveNoCopies() throws Exception {
    for (int i = 0; i < 10; i++) {
      try (Child child = Child.start(helloUnpackingInDir())) {
        Thread.sleep(40 + 20L * i);
        child.kill();
      }
    }
    assertThat(leftovers())
        .filteredOn(file -> file.toString().endsWith("kvlite.so"))
        .hasSizeLessThan(2);
    List<Child> children =
        Stream.generate(() -> Child.start(helloUnpackingInDir())).limit(8).toList();
    for (Child child : children) {
      try (child) {
        assertThat(child.finish()).isEqualTo(LOADED);
      }
    }
    assertThat(leftovers()).isEmpty();
  }

  @Test
  void aLeftoverIsNeverLoadedNorADirectoryThatOthersCanWrite() throws Exception {
    assertThat(Child.run(helloUnpackingInDir())).isEqualTo(LOADED);
    Files.writeString(unpackDirectory().resolve("libkvlite.so"), "\177ELF, truncated");
    assertThat(Child.run(helloUnpackingInDir())).isEqualTo(LOADED);
    assertThat(leftovers()).isEmpty();

    Files.setPosixFilePermissions(unpackDirectory(), PosixFilePermissions.fromString("rwxrwxrwx"));
    assertThat(Child.run(helloUnpackingInDir()).err()).contains("is not private to this user");
  }

  @Test
  void anotherPlatformIsNamedWithHowToBuildForIt() throws Exception {
    assertThat(Child.run(hello("-Dos.name=Mac OS X", "-Dos.arch=aarch64")).err())
        .contains("no native library for macosx-aarch64", "cmake");
  }

  @ParameterizedTest
  @ValueSource(strings = {"interrupted", "others-first", "others-last"})
  void loadsInTheCompanyOf(String circumstance) throws Exception {
    if (circumstance.startsWith("others")) {
      Needs.program("sqlite3");
    }
    assertThat(Child.run(Child.java(Hello.class, circumstance))).isEqualTo(LOADED);
  }

  @Test
  void eachClassLoaderGetsItsOwnCopy() throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(":", -1)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    for (int i = 0; i < 2; i++) {
      try (var loader = new URLClassLoader(path.toArray(URL[]::new), null)) {
        Class<?> crypt = loader.loadClass("io.kvlite.crypto.DataCrypt");
        assertThat(crypt.getMethod("generateKey").invoke(null)).isNotNull();
      }
    }
  }

  @Test
  void theDocumentedFlagSilencesTheModulePath() throws Exception {
    Path source =
        Files.writeString(
            dir.resolve("Main.java"),
            """
            import io.kvlite.db.*;
            public class Main {
              public static void main(String[] arguments) {
                try (var db = DB.open(Options.defaults(), DB.IN_MEMORY, Codec.INT, Codec.STRING)) {
                  System.out.println(db.update(1, none -> java.util.Optional.of("hello")).get());
                }
              }
            }
            """);
    String modules =
        Stream.of(System.getProperty("java.class.path").split(":", -1))
            .filter(entry -> entry.matches(".*(java/core/target|/jna-|/snakeyaml-engine-).*"))
            .collect(Collectors.joining(":"));
    List<String> command =
        List.of(
            Child.JAVA,
            "--enable-native-access=io.kvlite,com.sun.jna",
            "--module-path=" + modules,
            "--add-modules=io.kvlite",
            source.toString());
    assertThat(Child.run(command)).isEqualTo(LOADED);
  }
}
