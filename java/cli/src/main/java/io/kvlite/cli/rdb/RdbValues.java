package io.kvlite.cli.rdb;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.kvlite.cli.rdb.RdbKey.ValueType;
import java.io.IOException;

/**
 * Reads a key and its value, in each encoding that a snapshot has for it. A small collection is one
 * packed string. A large one is a count and then its elements, and is never held whole.
 */
final class RdbValues {
  private static final int ZIPLIST_HEADER = 10;
  private static final int LISTPACK_HEADER = 6;
  private static final int PLAIN_NODE = 1;
  private static final int PACKED_NODE = 2;

  private interface Reading {
    void run() throws IOException;
  }

  private interface PackedEntries {
    byte[] next() throws IOException;
  }

  private interface ValueDecoder {
    void read(RdbKey key) throws IOException;
  }

  private final RdbInput in;
  private final RdbSink sink;

  /** From 22 on, Valkey's numbers mean other things than Redis's. */
  private final boolean isValkeys;

  private boolean losesFieldExpiry;

  RdbValues(RdbInput in, RdbSink sink, boolean isValkeys) {
    this.in = in;
    this.sink = sink;
    this.isValkeys = isValkeys;
  }

  void read(int encoding, long database, long expiry) throws IOException {
    decoder(encoding).read(new RdbKey(database, in.string(), expiry));
  }

  private ValueDecoder decoder(int encoding) throws BadRdb {
    if (encoding >= 22 && isValkeys != (encoding == 22)) {
      throw unknown(encoding);
    }
    return switch (encoding) {
      case 0 -> held(ValueType.STRING, this::element);
      case 1 -> held(ValueType.LIST, () -> counted(this::element));
      case 2 -> held(ValueType.SET, () -> counted(this::element));
      case 3 -> held(ValueType.SORTED_SET, () -> counted(() -> scoredMember(false)));
      case 4 -> held(ValueType.HASH, () -> counted(() -> sink.add(in.string(), in.string())));
      case 5 -> held(ValueType.SORTED_SET, () -> counted(() -> scoredMember(true)));
      case 7 -> key -> sink.leaveOut("keys of the module type " + in.skipModuleData(), "" + key);
      case 9 -> leftOut("hashes in the encoding of Redis 2.4", in::string);
      case 10 -> held(ValueType.LIST, () -> ziplist(ValueType.LIST));
      case 11 -> held(ValueType.SET, this::integerSet);
      case 12 -> held(ValueType.SORTED_SET, () -> ziplist(ValueType.SORTED_SET));
      case 13 -> held(ValueType.HASH, () -> ziplist(ValueType.HASH));
      case 14 -> held(ValueType.LIST, () -> counted(() -> ziplist(ValueType.LIST)));
      case 15 -> leftOut("streams", () -> in.skipStream(1));
      case 16 -> held(ValueType.HASH, () -> listpack(ValueType.HASH));
      case 17 -> held(ValueType.SORTED_SET, () -> listpack(ValueType.SORTED_SET));
      case 18 -> held(ValueType.LIST, () -> counted(this::listNode));
      case 19 -> leftOut("streams", () -> in.skipStream(2));
      case 20 -> held(ValueType.SET, () -> listpack(ValueType.SET));
      case 21 -> leftOut("streams", () -> in.skipStream(3));
      case 22 -> held(ValueType.HASH, () -> counted(this::valkeysExpiringField));
      case 24 -> held(ValueType.HASH, this::expiringFields);
      case 25 -> held(ValueType.HASH, this::packedExpiringFields);
      default -> throw unknown(encoding);
    };
  }

  private static BadRdb unknown(int encoding) {
    return BadRdb.damaged("a record has the unknown type " + encoding);
  }

  private ValueDecoder held(ValueType type, Reading elements) {
    return key -> {
      losesFieldExpiry = false;
      sink.begin(key, type);
      elements.run();
      sink.end();
      if (losesFieldExpiry && !RdbKey.hasPassed(key.expiry())) {
        sink.leaveOut("the expiries of single fields, which now stay, in hashes", "" + key);
      }
    };
  }

  private ValueDecoder leftOut(String kind, Reading skip) {
    return key -> {
      skip.run();
      sink.leaveOut(kind, "" + key);
    };
  }

  private void counted(Reading reading) throws IOException {
    for (long left = in.count(); left > 0; left--) {
      reading.run();
    }
  }

  private void element() throws IOException {
    sink.add(in.string());
  }

  private void scoredMember(boolean binary) throws IOException {
    byte[] member = in.string();
    sink.add(in.score(binary), member);
  }

  private void listNode() throws IOException {
    long kind = in.number();
    if (kind == PLAIN_NODE) {
      element();
    } else if (kind == PACKED_NODE) {
      listpack(ValueType.LIST);
    } else {
      throw BadRdb.damaged("a list has a node of the unknown kind " + kind);
    }
  }

  private void integerSet() throws IOException {
    RdbInput pack = in.pack();
    long width = pack.integer(Integer.BYTES);
    if (width != Short.BYTES && width != Integer.BYTES && width != Long.BYTES) {
      throw BadRdb.damaged("a set has integers of " + width + " bytes");
    }
    for (long left = pack.integer(Integer.BYTES); left > 0; left--) {
      sink.add(Long.toString(pack.integer((int) width)).getBytes(US_ASCII));
    }
    pack.requireEnd();
  }

  private void ziplist(ValueType type) throws IOException {
    RdbInput pack = pack(ZIPLIST_HEADER);
    while (pack.hasEntry()) {
      packedElement(type, pack::ziplistEntry);
    }
  }

  private void listpack(ValueType type) throws IOException {
    RdbInput pack = pack(LISTPACK_HEADER);
    while (pack.hasEntry()) {
      packedElement(type, pack::listpackEntry);
    }
  }

  private RdbInput pack(int header) throws IOException {
    RdbInput pack = in.pack();
    pack.upTo(header);
    return pack;
  }

  private void packedElement(ValueType type, PackedEntries entries) throws IOException {
    byte[] first = entries.next();
    switch (type) {
      case HASH -> sink.add(first, entries.next());
      case SORTED_SET -> sink.add(entries.next(), first);
      default -> sink.add(first);
    }
  }

  private void valkeysExpiringField() throws IOException {
    field(in.string(), in.string(), in.integer(Long.BYTES));
  }

  /** Each expiry is 0 for none, or one more than its distance from the earliest. */
  private void expiringFields() throws IOException {
    long earliest = in.integer(Long.BYTES);
    counted(
        () -> {
          long distance = in.number() - 1;
          field(in.string(), in.string(), distance < 0 ? RdbKey.NEVER : earliest + distance);
        });
  }

  /** After the earliest expiry come triples of a field, its value and its expiry, or 0. */
  private void packedExpiringFields() throws IOException {
    in.integer(Long.BYTES);
    RdbInput pack = pack(LISTPACK_HEADER);
    while (pack.hasEntry()) {
      byte[] name = pack.listpackEntry();
      byte[] value = pack.listpackEntry();
      String expiry = new String(pack.listpackEntry(), US_ASCII);
      if (!expiry.matches("\\d{1,18}")) {
        throw BadRdb.damaged("a field's expiry is not a time");
      }
      field(name, value, expiry.equals("0") ? RdbKey.NEVER : Long.parseLong(expiry));
    }
  }

  private void field(byte[] name, byte[] value, long expiry) {
    if (!RdbKey.hasPassed(expiry)) {
      losesFieldExpiry |= expiry != RdbKey.NEVER;
      sink.add(name, value);
    }
  }
}
