package io.kvlite.internal.db;

import io.kvlite.internal.db.protection.ValueCipher;
import io.kvlite.internal.db.sqlite.OpenMode;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;

/**
 * The options of an open, as the engine needs them.
 *
 * @param sharesMemory whether the size of the write buffer is the default; see {@link MemoryBudget}
 * @param key what unlocks the values, if they are encrypted
 */
public record EngineSettings(
    OpenMode mode,
    long writeBufferSize,
    boolean sharesMemory,
    InstantSource clock,
    boolean checksums,
    ValueCipher.@Nullable Key key) {}
