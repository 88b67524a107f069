package io.kvlite.internal.db.write;

import io.kvlite.internal.db.read.Layers;
import io.kvlite.internal.db.read.ReadPath;
import io.kvlite.internal.db.sqlite.DataFile;
import io.kvlite.internal.db.sqlite.TableWriter;
import io.kvlite.internal.db.stats.Statistics;
import java.time.InstantSource;

/**
 * The parts of an engine that its write path works with.
 *
 * @param wake has the background thread look for work
 */
public record WriteContext(
    DataFile file,
    TableWriter writer,
    Layers layers,
    ReadPath reads,
    MemoryBudget memory,
    Statistics statistics,
    InstantSource clock,
    boolean mmap,
    Runnable wake) {}
