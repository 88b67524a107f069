package io.kvlite.bench.load;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.kvlite.bench.db.Data;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;

/** A file of keys in 16 digits and values of 100 letters, under a header. */
record CsvFile(Path path, int rows) {
  private static final int LINE = 16 + 1 + Data.SMALL_VALUE + 1;
  private static final int OFFSETS = 1 << 16;
  private static final byte[] LETTERS = new byte[OFFSETS + Data.SMALL_VALUE];

  static {
    var random = new Random(1);
    for (int i = 0; i < LETTERS.length; i++) {
      LETTERS[i] = (byte) ('a' + random.nextInt(26));
    }
  }

  /** Writes about so many bytes, and syncs them so that no contender pays for that. */
  static CsvFile write(Path path, long bytes, boolean sorted) throws IOException {
    var data = new Data(Math.toIntExact(bytes / LINE), Data.SMALL_VALUE);
    try (var file = new FileOutputStream(path.toFile());
        var out = new BufferedOutputStream(file, 1 << 20)) {
      out.write("key,value\n".getBytes(US_ASCII));
      for (int position = 0; position < data.rows(); position++) {
        int row = sorted ? position : data.shuffled(position);
        out.write(Data.key(row));
        out.write(',');
        out.write(LETTERS, offset(row), Data.SMALL_VALUE);
        out.write('\n');
      }
      out.flush();
      file.getFD().sync();
    }
    return new CsvFile(path, data.rows());
  }

  static String key(int row) {
    return new String(Data.key(row), US_ASCII);
  }

  static String value(int row) {
    return new String(LETTERS, offset(row), Data.SMALL_VALUE, US_ASCII);
  }

  private static int offset(int row) {
    return (row * 101) & (OFFSETS - 1);
  }
}
