/** Work by key: a lock for each key, a map that loads each key once, and leases on its values. */
@NullMarked
package dev.latchwork.concurrent.keyed;

import org.jspecify.annotations.NullMarked;
