package dev.latchwork.bench.sweep;

import org.jspecify.annotations.Nullable;

/**
 * One thing to time. It leaves a container with the elements that it found, so a change comes with
 * the call that undoes it.
 *
 * @param name the methods that it stands for, joined by {@code +}, then any remark after a comma.
 *     An overloaded method has its parameter types
 * @param walks whether the JDK's wrappers need an outside lock for it
 */
record Call(Class<?> type, String name, boolean walks, Body<Object> body) {
  /** What is timed. It returns something that depends on the work, so that the work is done. */
  interface Body<T> {
    @Nullable Object run(T target, Fixture fixture);
  }
}
