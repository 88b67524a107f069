/** The HTTP port of a server: liveness, readiness and metrics. */
@NullMarked
package io.kvlite.cli.monitor;

import org.jspecify.annotations.NullMarked;
