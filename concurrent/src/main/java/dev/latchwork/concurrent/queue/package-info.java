/**
 * Queues between the threads of a server: {@link Queues} picks one that is polled, and {@link
 * ClosableQueue} can be waited on.
 */
@NullMarked
package dev.latchwork.concurrent.queue;

import org.jspecify.annotations.NullMarked;
