/**
 * What Ratis leaves undone for its log on disk: syncing the directory, and telling the traces of a
 * crash from damage.
 */
@NullMarked
package io.kvlite.cluster.log;

import org.jspecify.annotations.NullMarked;
