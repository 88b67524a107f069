package io.kvlite.bench.db;

/** Steps that write each row once. */
public record Writer(Data data, Store.Session session) {
  private static final int BATCH = 1_000;

  /** Puts the rows at every {@code stride}th position of the shuffle, from {@code first}. */
  public Driver.Step puts(int first, int stride, byte version) {
    return new Driver.Step() {
      private int position = first;

      @Override
      public int run() throws Exception {
        if (position >= data.rows()) {
          return 0;
        }
        int id = Data.id(data.shuffled(position));
        byte[] key = Data.key(id);
        session.put(key, data.value(id, key, version));
        position += stride;
        return 1;
      }
    };
  }

  public Driver.Step batches(boolean sorted) {
    int batch = data.valueSize() == Data.LARGE_VALUE ? BATCH / 100 : BATCH;
    return new Driver.Step() {
      private int position;

      @Override
      public int run() throws Exception {
        int size = Math.min(batch, data.rows() - position);
        byte[][] keys = new byte[size][];
        byte[][] values = new byte[size][];
        for (int i = 0; i < size; i++, position++) {
          int id = Data.id(sorted ? position : data.shuffled(position));
          keys[i] = Data.key(id);
          values[i] = data.value(id, keys[i], (byte) 0);
        }
        if (size > 0) {
          session.write(keys, values, sorted);
        }
        return size;
      }
    };
  }

  /**
   * Reads back the last of the first {@code count} rows written, and 1,000 spread over the rest.
   */
  public void verify(int count, boolean sorted, byte version) throws Exception {
    for (int position = count - 1; position >= 0; position -= 1 + count / 1_000) {
      int id = Data.id(sorted ? position : data.shuffled(position));
      byte[] key = Data.key(id);
      data.check(id, key, session.get(key), version);
    }
  }
}
