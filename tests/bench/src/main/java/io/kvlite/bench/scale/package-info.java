/**
 * kvlite beside RocksDB on a database many times their memory. The stores, the data and the checks
 * are those of {@link io.kvlite.bench.db}, and docs/benchmark-method.md gives the method.
 */
@NullMarked
package io.kvlite.bench.scale;

import org.jspecify.annotations.NullMarked;
