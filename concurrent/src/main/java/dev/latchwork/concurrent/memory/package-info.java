/** Memory that threads share: the {@link PoolingAllocator}. */
@NullMarked
package dev.latchwork.concurrent.memory;

import org.jspecify.annotations.NullMarked;
