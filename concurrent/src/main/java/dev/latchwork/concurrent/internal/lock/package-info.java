/** One class for each kind of lock, and the recipe that chooses among them. */
@NullMarked
package dev.latchwork.concurrent.internal.lock;

import org.jspecify.annotations.NullMarked;
