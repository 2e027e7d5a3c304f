package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.blocking.BoundedForm;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.core.list.HandleList;
import java.io.InvalidObjectException;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;

/** The kinds of wrapper. Older streams store these names, so they never change. */
enum Shape {
  OBJECT(Object.class),
  COLLECTION(Collection.class),
  LIST(List.class),
  SET(Set.class),
  SORTED_SET(SortedSet.class),
  NAVIGABLE_SET(NavigableSet.class),
  QUEUE(Queue.class),
  DEQUE(Deque.class),
  MAP(Map.class),
  SORTED_MAP(SortedMap.class),
  NAVIGABLE_MAP(NavigableMap.class),
  HANDLE_LIST(HandleList.class),
  BLOCKING_QUEUE(Queue.class),
  BLOCKING_DEQUE(Deque.class);

  private final Class<?> type;

  Shape(Class<?> type) {
    this.type = type;
  }

  boolean isBlocking() {
    return this == BLOCKING_QUEUE || this == BLOCKING_DEQUE;
  }

  /** Whether a wrapper of this shape can be put around a container. */
  boolean fits(Object container) {
    return type.isInstance(container);
  }

  /** Refuses a container from a stream unless it {@link #fits}. */
  void check(Object container) throws InvalidObjectException {
    if (!fits(container)) {
      throw new InvalidObjectException(
          "a " + this + " wrapper cannot hold a " + container.getClass().getName());
    }
  }

  /** Returns the wrapper that a {@link SerialForm} stands for, of the class that was written. */
  Guarded<?> wrap(Object contents, LockStrategy strategy) {
    return switch (this) {
      case OBJECT -> Locked.guard(contents, strategy);
      case COLLECTION -> Locked.collection((Collection<?>) contents, strategy);
      case LIST -> Locked.list((List<?>) contents, strategy);
      case SET -> Locked.set((Set<?>) contents, strategy);
      case SORTED_SET -> Locked.sortedSet((SortedSet<?>) contents, strategy);
      case NAVIGABLE_SET -> Locked.navigableSet((NavigableSet<?>) contents, strategy);
      case QUEUE -> new LockedQueue<>((Queue<?>) contents, Locked.recipeOf(strategy));
      case DEQUE -> Locked.deque((Deque<?>) contents, strategy);
      case MAP -> Locked.map((Map<?, ?>) contents, strategy);
      case SORTED_MAP -> Locked.sortedMap((SortedMap<?, ?>) contents, strategy);
      case NAVIGABLE_MAP -> Locked.navigableMap((NavigableMap<?, ?>) contents, strategy);
      case HANDLE_LIST -> Locked.handleList((HandleList<?>) contents, strategy);
      case BLOCKING_QUEUE ->
          new LockedBlockingQueue<>(((BoundedForm) contents).toQueue(), Locked.recipeOf(strategy));
      case BLOCKING_DEQUE ->
          new LockedBlockingDeque<>(((BoundedForm) contents).toDeque(), Locked.recipeOf(strategy));
    };
  }
}
