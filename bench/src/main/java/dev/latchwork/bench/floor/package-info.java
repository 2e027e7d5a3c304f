/** The least speed that each container must reach against its peers. */
@NullMarked
package dev.latchwork.bench.floor;

import org.jspecify.annotations.NullMarked;
