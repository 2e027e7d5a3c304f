package dev.latchwork.bench.subject;

import java.util.function.Supplier;

/**
 * A container that can be measured.
 *
 * @param name how the command line and the reports call it; no commas or spaces
 * @param factory makes an empty one, of the type that {@code kind} names
 */
public record Subject(String name, Kind kind, Role role, Supplier<?> factory) {
  /** The interface through which a workload uses a subject. */
  public enum Kind {
    /** A {@code Map}. */
    MAP,
    /** A {@code NavigableMap}. */
    SORTED_MAP,
    /** A {@code Map} whose keys must be strings. */
    STRING_MAP,
    /** A {@link Registry}. */
    REGISTRY,
    /** A {@code List} with fast access by index. */
    LIST,
    /** A {@code Deque}, or a {@code List} that is only added to, walked and emptied. */
    SEQUENCE,
    /** A {@code Queue}, in any order. */
    QUEUE,
    /** A {@code BlockingQueue}. */
    BLOCKING_QUEUE,
    /** A {@link BoundedCache.Maker}, since the workload chooses the capacity. */
    CACHE,
    /** A {@link KeyLocker}. */
    KEY_LOCKER
  }

  /** Whether threads may share a subject, and whether it may be recommended. */
  public enum Role {
    /** A thread-safe lock strategy, which the closing advice chooses among. */
    STRATEGY,
    /** Any other thread-safe container. */
    SHARED,
    /** A queue for any number of producers and one consumer. */
    ONE_CONSUMER,
    /** A queue for one producer and one consumer. */
    ONE_TO_ONE,
    /** Not thread-safe, so it runs only in cells of one thread. */
    UNSHARED
  }

  /** Returns a new, empty container, as the type that the caller has learnt from the kind. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public <T> T create() {
    return (T) factory.get();
  }
}
