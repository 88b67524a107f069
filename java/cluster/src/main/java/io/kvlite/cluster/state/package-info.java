/**
 * The replicated state: what the log holds, and what applying it does. It knows nothing of Ratis.
 * Every node must get the same result from the same entries, in every release, so the formats and
 * the limits here are fixed (docs/file-format.md).
 */
@NullMarked
package io.kvlite.cluster.state;

import org.jspecify.annotations.NullMarked;
