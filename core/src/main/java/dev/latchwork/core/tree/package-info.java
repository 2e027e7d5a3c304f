/** Trees whose shape is the data: the general {@link Tree} and the {@link BinaryTree}. */
@NullMarked
package dev.latchwork.core.tree;

import org.jspecify.annotations.NullMarked;
