/** The {@code latchwork} command and its options. */
@NullMarked
package dev.latchwork.bench;

import org.jspecify.annotations.NullMarked;
