/** Times every method of the collection interfaces beside the JDK's, to find the slow ones. */
@NullMarked
package dev.latchwork.bench.sweep;

import org.jspecify.annotations.NullMarked;
