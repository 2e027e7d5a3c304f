package dev.latchwork.core.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a core container tells a wrapper about itself.
 *
 * <p>Each container class, and each view that may be wrapped by itself, calls {@link #register}
 * from its static initializer. That keeps these hooks out of its public methods.
 *
 * @param reads how its queries may run beside other threads
 * @param disposal where its dropped elements wait, or null if it can never have a disposer
 * @param dropAll drops every element, even from a read-only container, then flushes
 */
public record Traits(Reads reads, @Nullable Disposal disposal, Runnable dropAll) {
  private static final Map<Class<?>, Function<Object, Traits>> BY_CLASS = new ConcurrentHashMap<>();

  /** How a container's queries may run beside other threads. */
  public enum Reads {
    /** A query may write, so it needs the container to itself. */
    EXCLUSIVE,
    /** No query writes, so any number may run together. */
    SHARED,
    /**
     * As {@link #SHARED}, and point queries may also race one writer. These are {@code size},
     * {@code isEmpty}, a list's {@code get}, and a map's {@code get}, {@code getOrDefault}, {@code
     * containsKey}, {@code firstKey}, {@code lastKey} and the four nearest-key searches.
     *
     * <p>A racing query always ends, changes nothing, and shows user code only keys that were
     * safely published. It may return anything or throw any {@link RuntimeException}: the wrapper
     * notices the race and discards the outcome. Queries on the container's views never race.
     */
    OPTIMISTIC
  }

  /** Declares how to describe instances of exactly this class. */
  public static <T> void register(Class<T> type, Function<? super T, Traits> describe) {
    BY_CLASS.put(type, container -> describe.apply(type.cast(container)));
  }

  /** Returns the traits of a core container, or null for any other object. */
  public static @Nullable Traits of(Object container) {
    Function<Object, Traits> describe = BY_CLASS.get(container.getClass());
    return describe == null ? null : describe.apply(container);
  }
}
