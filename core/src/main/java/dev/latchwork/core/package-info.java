/** What the single-threaded containers have in common: the {@link Disposer} and its rules. */
@NullMarked
package dev.latchwork.core;

import org.jspecify.annotations.NullMarked;
