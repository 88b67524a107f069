/** Three nodes beside one server that syncs, under redis-benchmark. */
@NullMarked
package io.kvlite.bench.cluster;

import org.jspecify.annotations.NullMarked;
