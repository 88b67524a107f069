package io.kvlite.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.kvlite.product.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What a release has recorded, for every later one to honour. */
record Release(Path directory) {
  static List<Release> all() throws IOException {
    try (Stream<Path> found = Files.list(Child.ROOT.resolve("tests/product/src/test/released"))) {
      return found.sorted().map(Release::new).toList();
    }
  }

  /** Unpacks a copy of the samples. Their times count: a stopped node knows its file by them. */
  void unpack(Path into, String... samples) throws IOException, InterruptedException {
    var command = Stream.of("tar", "-xzf", directory + "/samples.tar.gz", "-C", into.toString());
    Child.Result result = Child.run(Stream.concat(command, Stream.of(samples)).toList());
    assertThat(result.exit()).as(result.err()).isZero();
  }

  /** The lines of a list, but for comments and empty ones. */
  List<String> lines(String file) throws IOException {
    return Files.readAllLines(directory.resolve(file)).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .toList();
  }

  @Override
  public String toString() {
    return directory.getFileName().toString();
  }
}
