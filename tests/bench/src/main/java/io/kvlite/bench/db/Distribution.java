package io.kvlite.bench.db;

import java.util.SplittableRandom;

/** How a workload picks rows. */
public enum Distribution {
  UNIFORM {
    @Override
    int next(SplittableRandom random, int rows) {
      return random.nextInt(rows);
    }
  },

  /**
   * YCSB's scrambled zipfian: a rank among ten billion, drawn by the method of Gray et al., and
   * hashed onto the rows so that the popular ones are scattered.
   */
  ZIPFIAN {
    private static final double ITEMS = 1e10;
    private static final double THETA = 0.99;
    private static final double ZETA_ITEMS = 26.46902820178302;
    private static final double ZETA_TWO = 1 + Math.pow(2, -THETA);
    private static final double ETA =
        (1 - Math.pow(2 / ITEMS, 1 - THETA)) / (1 - ZETA_TWO / ZETA_ITEMS);

    @Override
    int next(SplittableRandom random, int rows) {
      double u = random.nextDouble();
      long rank =
          u * ZETA_ITEMS < ZETA_TWO
              ? (long) (u * ZETA_ITEMS)
              : (long) (ITEMS * Math.pow(ETA * (u - 1) + 1, 1 / (1 - THETA)));
      return Math.floorMod(new SplittableRandom(rank).nextLong(), rows);
    }
  };

  abstract int next(SplittableRandom random, int rows);
}
