/** What the blocking queues share: the threads that wait at an end, and the scope of a drain. */
@NullMarked
package dev.latchwork.concurrent.internal.handoff;

import org.jspecify.annotations.NullMarked;
