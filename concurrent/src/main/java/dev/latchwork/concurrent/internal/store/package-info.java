/** What the concurrent maps share. */
@NullMarked
package dev.latchwork.concurrent.internal.store;

import org.jspecify.annotations.NullMarked;
