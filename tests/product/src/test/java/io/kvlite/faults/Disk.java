package io.kvlite.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * What a disk may hold of the files under a directory. It promises no more than POSIX does: a
 * file's bytes and size are durable once the file is synced, and a name once its directory is.
 */
final class Disk {
  private static final int SECTOR = 512;

  /**
   * A file or directory, by the number of its creation. The versions of a file start at its last
   * sync.
   */
  private final Map<Integer, List<byte[]>> versions = new HashMap<>();

  private final Map<Path, Integer> names = new TreeMap<>();
  private final Map<Path, Integer> durableNames = new TreeMap<>();
  private final List<Renaming> unsyncedNames = new ArrayList<>();
  private final Path root;
  private int nodes;

  /** With no {@code from} a creation, and with no {@code to} a deletion. */
  private record Renaming(Path from, Path to, int node) {
    void apply(Map<Path, Integer> names) {
      if (from != null) {
        names.remove(from, node);
      }
      if (to != null) {
        names.put(to, node);
      }
    }

    Path directory() {
      return (to != null ? to : from).getParent();
    }
  }

  Disk(Path root) {
    this.root = root;
  }

  /** Puts a file there, and its directories, as if they had been synced long ago. */
  Disk with(Path file, byte[] content) {
    for (Path each = file; !each.equals(root); each = each.getParent()) {
      names.put(each, ++nodes);
    }
    versions.put(names.get(file), new ArrayList<>(List.of(content)));
    durableNames.putAll(names);
    return this;
  }

  /** Notes what is in the files now, which takes in the stores to mapped pages too. */
  void observe() throws IOException {
    for (Map.Entry<Path, Integer> name : names.entrySet()) {
      List<byte[]> history = versions.get(name.getValue());
      if (history != null) {
        byte[] now = Files.readAllBytes(name.getKey());
        if (!Arrays.equals(now, last(history))) {
          history.add(now);
        }
      }
    }
  }

  /** Takes in an operation that is about to succeed, just after {@link #observe}. */
  void apply(Shim.Operation operation, Path path, Path newPath) {
    Integer node = names.get(path);
    boolean creates = operation == Shim.Operation.CREATE;
    if (node == null && (creates || operation == Shim.Operation.MAKE_DIRECTORY)) {
      rename(null, path, ++nodes);
      if (creates) {
        versions.put(nodes, new ArrayList<>(List.of(new byte[0])));
      }
    } else if (node != null && operation == Shim.Operation.UNLINK) {
      rename(path, null, node);
    } else if (node != null && operation == Shim.Operation.RENAME) {
      rename(path, newPath, node);
    } else if (operation == Shim.Operation.SYNC) {
      sync(path, versions.get(node));
    }
  }

  private void rename(Path from, Path to, int node) {
    Renaming renaming = new Renaming(from, to, node);
    renaming.apply(names);
    unsyncedNames.add(renaming);
  }

  private void sync(Path path, List<byte[]> history) {
    if (history != null) {
      history.subList(0, history.size() - 1).clear();
    }
    Predicate<Renaming> inside = renaming -> renaming.directory().equals(path);
    unsyncedNames.stream().filter(inside).forEach(renaming -> renaming.apply(durableNames));
    unsyncedNames.removeIf(inside);
  }

  /** The disk if the process were killed now: the same, and still not synced. */
  Disk afterKill() {
    Disk copy = new Disk(root);
    versions.forEach((node, history) -> copy.versions.put(node, new ArrayList<>(history)));
    copy.names.putAll(names);
    copy.durableNames.putAll(durableNames);
    copy.unsyncedNames.addAll(unsyncedNames);
    copy.nodes = nodes;
    return copy;
  }

  /** The disk if the power failed now, with any mix of what was not synced. */
  Disk afterPowerLoss(Random random) {
    Disk copy = new Disk(root);
    copy.names.putAll(durableNames);
    unsyncedNames.stream().filter(any -> random.nextBoolean()).forEach(r -> r.apply(copy.names));
    copy.names.keySet().removeIf(path -> !isReachable(path, copy.names));
    for (int node : copy.names.values()) {
      if (versions.containsKey(node)) {
        copy.versions.put(node, new ArrayList<>(List.of(survivor(versions.get(node), random))));
      }
    }
    copy.durableNames.putAll(copy.names);
    copy.nodes = nodes;
    return copy;
  }

  private boolean isReachable(Path path, Map<Path, Integer> among) {
    return path.equals(root) || (among.containsKey(path) && isReachable(path.getParent(), among));
  }

  /**
   * The oldest, the newest or any version; or one of those with a few or many sectors of others.
   */
  static byte[] survivor(List<byte[]> history, Random random) {
    int last = history.size() - 1;
    byte[] base =
        history.get(new int[] {0, last, last, random.nextInt(last + 1)}[random.nextInt(4)]);
    if (last == 0 || random.nextBoolean()) {
      return base;
    }
    byte[] torn = base.clone();
    int oneIn = random.nextBoolean() ? 2 : 30;
    for (int at = 0; at < torn.length; at += SECTOR) {
      if (random.nextInt(oneIn) == 0) {
        byte[] other = history.get(random.nextInt(last + 1));
        for (int i = at; i < Math.min(at + SECTOR, torn.length); i++) {
          // Space that was added may read as zeroes, but a truncation happens whole or not at all.
          torn[i] = i < other.length ? other[i] : i < history.get(0).length ? torn[i] : 0;
        }
      }
    }
    return torn;
  }

  /** Makes the real directory hold this disk's files, and nothing else. */
  void restore() throws IOException {
    Scratch.empty(root);
    for (Map.Entry<Path, Integer> name : names.entrySet()) {
      List<byte[]> history = versions.get(name.getValue());
      if (history == null) {
        Files.createDirectory(name.getKey());
      } else {
        Files.write(name.getKey(), last(history));
      }
    }
  }

  private static byte[] last(List<byte[]> history) {
    return history.get(history.size() - 1);
  }
}
