package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.blocking.BoundedForm;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.core.list.HandleList;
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

/** The kinds of wrapper. Serial forms store these names, so they never change. */
enum Shape {
  OBJECT,
  COLLECTION,
  LIST,
  SET,
  SORTED_SET,
  NAVIGABLE_SET,
  QUEUE,
  DEQUE,
  MAP,
  SORTED_MAP,
  NAVIGABLE_MAP,
  HANDLE_LIST,
  BLOCKING_QUEUE,
  BLOCKING_DEQUE;

  /** Throws {@link ClassCastException} if the contents do not have this shape. */
  Guarded<?> wrap(Object contents, LockStrategy strategy) {
    return switch (this) {
      case OBJECT -> Locked.guard(contents, strategy);
      case COLLECTION -> Locked.collection((Collection<?>) contents, strategy);
      case LIST -> Locked.list((List<?>) contents, strategy);
      case SET -> Locked.set((Set<?>) contents, strategy);
      case SORTED_SET -> Locked.sortedSet((SortedSet<?>) contents, strategy);
      case NAVIGABLE_SET -> Locked.navigableSet((NavigableSet<?>) contents, strategy);
      case QUEUE -> Locked.queue((Queue<?>) contents, strategy);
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
