/** A directed {@link Graph} with weighted links. */
@NullMarked
package dev.latchwork.core.graph;

import org.jspecify.annotations.NullMarked;
