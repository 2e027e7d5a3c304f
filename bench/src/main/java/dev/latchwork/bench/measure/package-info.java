/** Runs subjects in turn under JMH, a JVM each, and pairs their results. */
@NullMarked
package dev.latchwork.bench.measure;

import org.jspecify.annotations.NullMarked;
