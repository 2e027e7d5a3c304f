/** Stand-ins for what a user passes to a wrapper, which are safe to call under its lock. */
@NullMarked
package dev.latchwork.concurrent.internal.argument;

import org.jspecify.annotations.NullMarked;
