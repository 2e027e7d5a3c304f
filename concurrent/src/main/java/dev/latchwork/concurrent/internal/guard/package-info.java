/** Runs a call under a container's lock. Nothing here knows a wrapper or a walk. */
@NullMarked
package dev.latchwork.concurrent.internal.guard;

import org.jspecify.annotations.NullMarked;
