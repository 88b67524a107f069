package io.kvlite.server.backend;

import io.kvlite.server.collection.Packing;
import io.kvlite.server.resp.ClientLimits;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Takes keys of any type elsewhere, with their expiries, within a transaction. */
public final class KeyTransfers {
  private record PlannedMove(KeyName from, KeyName to, KeyHeader contents) {}

  private final KeyWriter writer;
  private final Elements elements;
  private final ClientLimits limits;

  KeyTransfers(KeyWriter writer, Elements elements, ClientLimits limits) {
    this.writer = writer;
    this.elements = elements;
    this.limits = limits;
  }

  /** Moves a key that is there onto another. A collection's elements stay where they are. */
  public void move(KeyName from, KeyName to) {
    PlannedMove transfer = plan(from, to);
    writer.delete(from.database(), from.key(), true);
    put(to, transfer.contents);
  }

  /** Copies a key that is there onto another. */
  public void copy(KeyName from, KeyName to) {
    KeyHeader source = plan(from, to).contents;
    if (!source.hasRows()) {
      put(to, source);
      return;
    }
    long id = elements.newId();
    elements.scan(
        Packing.pack(source.id()),
        Packing.pack(source.id() + 1),
        false,
        (key, value) -> {
          Packing.setLong(key, 0, id);
          elements.put(key, value);
          return true;
        });
    put(to, new KeyHeader(source.type(), source.expiry(), id, source.body()));
  }

  /** Moves every key of two databases to the other, since those of database 0 have their place. */
  public void swap(int first, int second) {
    List<PlannedMove> transfers = new ArrayList<>();
    long weight = planAll(first, second, transfers, 0);
    planAll(second, first, transfers, weight);
    transfers.forEach(each -> writer.delete(each.from.database(), each.from.key(), true));
    transfers.forEach(each -> put(each.to, each.contents));
  }

  private long planAll(int from, int to, List<PlannedMove> transfers, long weightSoFar) {
    long weight = weightSoFar;
    try (Stream<byte[]> keys = writer.rows.keys(from, new byte[0], null)) {
      for (Iterator<byte[]> rest = keys.iterator(); rest.hasNext(); ) {
        byte[] key = rest.next();
        PlannedMove transfer = plan(new KeyName(from, key), new KeyName(to, key));
        weight += 2L * (key.length + ClientLimits.OVERHEAD) + transfer.contents.body().length;
        LimitExceeded.checkWritten(weight, limits);
        transfers.add(transfer);
      }
    }
    return weight;
  }

  /** Refuses, before anything is written, what could not be stored. */
  private PlannedMove plan(KeyName from, KeyName to) {
    KeyHeader contents =
        Objects.requireNonNull(writer.rows.slot(from.database(), from.key()).contents());
    writer.requireStorable(to.database(), to.key(), contents);
    return new PlannedMove(from, to, contents);
  }

  private void put(KeyName name, KeyHeader contents) {
    writer.put(name.database(), name.key(), contents);
  }
}
