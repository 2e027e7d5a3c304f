/** What the concurrent containers share: slots, counts, and weakly consistent walks. */
@NullMarked
package dev.latchwork.concurrent.internal.store;

import org.jspecify.annotations.NullMarked;
