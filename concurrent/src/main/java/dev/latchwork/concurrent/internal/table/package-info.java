/** The lock-free hash table under {@code LockFreeHashMap} and the caches. */
@NullMarked
package dev.latchwork.concurrent.internal.table;

import org.jspecify.annotations.NullMarked;
