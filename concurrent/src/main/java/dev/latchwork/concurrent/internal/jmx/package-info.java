/** Publishes metered locks' figures to JMX. Not API. */
@NullMarked
package dev.latchwork.concurrent.internal.jmx;

import org.jspecify.annotations.NullMarked;
