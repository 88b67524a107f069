package io.kvlite.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import io.kvlite.cli.console.CommandFailure;
import io.kvlite.cli.console.ExitStatus;
import io.kvlite.cli.console.StandardStreams;
import io.kvlite.crypto.DataCrypt;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "keygen", description = "Generate a strong key.")
public final class KeygenCommand implements Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "A new file, for its owner only, to hold the key. Without it, the key is printed.")
  @Nullable Path file;

  @Override
  public int run(StandardStreams streams) throws IOException {
    String key = DataCrypt.generateKey();
    if (file == null || file.toString().equals("-")) {
      streams.out().line(key);
    } else {
      create(file, key);
    }
    return ExitStatus.SUCCESS;
  }

  /** Synced, because whatever is encrypted next is lost with the key. */
  private static void create(Path file, String key) throws IOException {
    try (FileChannel channel = FileChannel.open(file, Set.of(CREATE_NEW, WRITE), ownerOnly(file))) {
      Channels.newOutputStream(channel).write((key + "\n").getBytes(UTF_8));
      channel.force(true);
    } catch (FileAlreadyExistsException e) {
      throw CommandFailure.of(file + " exists, and a key is never replaced");
    }
  }

  private static FileAttribute<?>[] ownerOnly(Path file) {
    if (!file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      return new FileAttribute<?>[0];
    }
    return new FileAttribute<?>[] {
      PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
    };
  }
}
