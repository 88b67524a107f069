package io.kvlite.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Promises what {@link Disk} does, for a program that renames whole directories and runs for long.
 * Of each file it keeps only what was last synced.
 */
final class TreeDisk {
  private static final class Inode {
    final boolean directory;
    final Map<String, Inode> entries = new TreeMap<>();
    final Map<String, Inode> durableEntries = new TreeMap<>();
    byte[] synced = new byte[0];

    Inode(boolean directory) {
      this.directory = directory;
    }
  }

  private record Name(Inode directory, String name) {}

  /** With no {@code from} a creation, and with no {@code to} a deletion. */
  private record Relinking(Name from, Name to, Inode inode) {
    void makeDurable() {
      if (from != null) {
        from.directory.durableEntries.remove(from.name, inode);
      }
      if (to != null) {
        to.directory.durableEntries.put(to.name, inode);
      }
    }

    Inode directory() {
      return (to != null ? to : from).directory;
    }
  }

  private final Path root;
  private final Inode top;
  private final List<Relinking> unsynced = new ArrayList<>();

  /** Takes what a directory holds for synced. */
  TreeDisk(Path root) throws IOException {
    this.root = root;
    top = load(root);
  }

  private static Inode load(Path path) throws IOException {
    Inode inode = new Inode(Files.isDirectory(path));
    if (inode.directory) {
      try (Stream<Path> entries = Files.list(path)) {
        for (Path entry : entries.toList()) {
          inode.entries.put(entry.getFileName().toString(), load(entry));
        }
      }
      inode.durableEntries.putAll(inode.entries);
    } else if (Files.isRegularFile(path)) {
      inode.synced = Files.readAllBytes(path);
    }
    return inode;
  }

  /** Takes in an operation that is about to be made. */
  void apply(Shim.Operation operation, Path path, Path newPath) throws IOException {
    switch (operation) {
      case CREATE, MAKE_DIRECTORY -> {
        if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS) && Files.isDirectory(path.getParent())) {
          relink(null, nameOf(path), new Inode(operation == Shim.Operation.MAKE_DIRECTORY));
        }
      }
      case UNLINK -> relink(nameOf(path), null, Files.isDirectory(path) ? null : find(path));
      case RENAME -> relink(nameOf(path), nameOf(newPath), find(path));
      case SYNC -> sync(path, find(path));
      default -> {}
    }
  }

  private Inode find(Path path) {
    Name name = path.equals(root) || !path.startsWith(root) ? null : nameOf(path);
    return name != null ? name.directory.entries.get(name.name) : path.equals(root) ? top : null;
  }

  private Name nameOf(Path path) {
    Inode directory = find(path.getParent());
    return directory == null ? null : new Name(directory, path.getFileName().toString());
  }

  private void relink(Name from, Name to, Inode inode) {
    if (inode != null && (from != null || to != null)) {
      if (from != null) {
        from.directory.entries.remove(from.name);
      }
      if (to != null) {
        to.directory.entries.put(to.name, inode);
      }
      unsynced.add(new Relinking(from, to, inode));
    }
  }

  private void sync(Path path, Inode inode) throws IOException {
    if (inode != null && inode.directory) {
      // The removal of a directory is not watched, and shows only here.
      for (String name : List.copyOf(inode.entries.keySet())) {
        if (!Files.exists(path.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
          relink(new Name(inode, name), null, inode.entries.get(name));
        }
      }
      unsynced.stream().filter(each -> each.directory() == inode).forEach(Relinking::makeDurable);
      unsynced.removeIf(each -> each.directory() == inode);
    } else if (inode != null) {
      inode.synced = Files.readAllBytes(path);
    }
  }

  /** Writes into a new directory what a power cut may leave now. It spoils this model. */
  void cutPower(Path target, Random random) throws IOException {
    Map<Inode, byte[]> latest = new HashMap<>();
    readLatest(top, root, latest);
    unsynced.stream().filter(any -> random.nextBoolean()).forEach(Relinking::makeDurable);
    write(top, target, latest, random);
  }

  private static void readLatest(Inode inode, Path path, Map<Inode, byte[]> latest)
      throws IOException {
    for (Map.Entry<String, Inode> entry : inode.entries.entrySet()) {
      readLatest(entry.getValue(), path.resolve(entry.getKey()), latest);
    }
    if (Files.isRegularFile(path)) {
      latest.put(inode, Files.readAllBytes(path));
    }
  }

  private static void write(Inode inode, Path path, Map<Inode, byte[]> latest, Random random)
      throws IOException {
    if (inode.directory) {
      Files.createDirectory(path);
      for (Map.Entry<String, Inode> entry : inode.durableEntries.entrySet()) {
        write(entry.getValue(), path.resolve(entry.getKey()), latest, random);
      }
    } else {
      Files.write(
          path,
          Disk.survivor(List.of(inode.synced, latest.getOrDefault(inode, inode.synced)), random));
    }
  }
}
