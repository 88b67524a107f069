package io.kvlite.bench.db;

import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * One thread's operations on a loaded database. Each checks its answer and returns how many
 * operations it counts as. A client updates only its own share of the rows, so it knows their
 * versions without talking to the others.
 */
public final class Client {
  private static final int LONGEST_SHORT_SCAN = 100;

  private final Data data;
  private final Store.Session session;
  private final Distribution distribution;
  private final int index;
  private final int clients;
  private final SplittableRandom random;
  private final byte[] versions;
  private final BitSet inserted = new BitSet();
  private boolean updated; // Until then, spares each read a cache miss in versions.
  private int inserts;
  private int nextInScan;
  private int scanned;

  public Client(
      Data data, Store.Session session, Distribution distribution, int index, int clients) {
    this.data = data;
    this.session = session;
    this.distribution = distribution;
    this.index = index;
    this.clients = clients;
    random = new SplittableRandom(index);
    versions = new byte[data.rows()];
  }

  public boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  public int get() throws Exception {
    return get(anyRow());
  }

  public int getMissing() throws Exception {
    int id = Data.id(anyRow()) + 1;
    if (session.get(Data.key(id)) != null) {
      throw Data.wrong(id, "was never written");
    }
    return 1;
  }

  public int update() throws Exception {
    return update(ownRow());
  }

  int readModifyWrite() throws Exception {
    int row = ownRow();
    get(row);
    return update(row);
  }

  /** Puts a new key between two rows. Only for a client that is alone, as are the scans. */
  int insert() throws Exception {
    int id = Data.id(data.shuffled(inserts++ % data.rows())) + 1;
    byte[] key = Data.key(id);
    session.put(key, data.value(id, key, (byte) 0));
    inserted.set(id);
    return 1;
  }

  int shortScan() throws Exception {
    scan(Data.id(anyRow()), 1 + random.nextInt(LONGEST_SHORT_SCAN));
    return 1;
  }

  public int fullScan() throws Exception {
    scan(0, Integer.MAX_VALUE);
    return scanned;
  }

  /**
   * Checks that a reopened store has the last versions of 1,000 rows. For a client that is alone.
   */
  public void verify(Store.Session reopened) throws Exception {
    for (int row = 0; row < data.rows(); row += 1 + data.rows() / 1_000) {
      int id = Data.id(row);
      byte[] key = Data.key(id);
      data.check(id, key, reopened.get(key), versions[row]);
    }
  }

  private int get(int row) throws Exception {
    int id = Data.id(row);
    byte[] key = Data.key(id);
    if (row % clients == index) {
      data.check(id, key, session.get(key), updated ? versions[row] : 0);
    } else {
      data.check(id, key, session.get(key));
    }
    return 1;
  }

  private int update(int row) throws Exception {
    int id = Data.id(row);
    byte[] key = Data.key(id);
    session.put(key, data.value(id, key, ++versions[row]));
    updated = true;
    return 1;
  }

  private void scan(int from, int limit) throws Exception {
    nextInScan = from;
    scanned = 0;
    session.scan(Data.key(from), limit, this::visit);
    if (scanned < limit && nextInScan < Data.id(data.rows())) {
      throw Data.wrong(nextInScan, "is missing from a scan");
    }
  }

  private void visit(byte[] key, byte[] value) {
    data.check(nextInScan, key, value);
    scanned++;
    nextInScan += nextInScan % 2 == 1 || inserted.get(nextInScan + 1) ? 1 : 2;
  }

  private int anyRow() {
    return distribution.next(random, data.rows());
  }

  private int ownRow() {
    int row = anyRow() / clients * clients + index;
    return row < data.rows() ? row : index;
  }
}
