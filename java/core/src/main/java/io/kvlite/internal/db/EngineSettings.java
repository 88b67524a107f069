package io.kvlite.internal.db;

import io.kvlite.internal.db.protection.ValueCipher;
import io.kvlite.internal.db.sqlite.OpenMode;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;

/**
 * The options of an open, as the engine needs them.
 *
 * @param key what unlocks the values, if they are encrypted
 */
public record EngineSettings(
    OpenMode mode,
    long writeBufferSize,
    InstantSource clock,
    boolean checksums,
    ValueCipher.@Nullable Key key) {}
