/** Finds the changes between two builds that would break a user's program. */
@NullMarked
package dev.latchwork.api;

import org.jspecify.annotations.NullMarked;
