package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.lock.ContainerLock;
import dev.latchwork.concurrent.lock.LockStrategy;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.Iterator;
import java.util.ListIterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Puts a test's check in front of every call on a container, its views, iterators and entries. */
final class Watched implements InvocationHandler {
  private static final Pattern CHANGE =
      Pattern.compile(
          "(add|remove|retain|clear|put|replace|compute|merge|set|sort|poll|offer|push|pop).*");
  private static final Map<String, Boolean> IS_CHANGE = new ConcurrentHashMap<>();
  private static final Set<Class<?>> PARTS =
      Set.of(Iterator.class, ListIterator.class, Spliterator.class, Stream.class);

  /** Told of each call before it is made. */
  interface Watcher {
    void before(Method method, boolean changes);
  }

  private final Object target;
  private final Watcher watcher;

  /** Whether the elements are a map's own entries, which need watching too. */
  private final boolean overEntries;

  private Watched(Object target, Watcher watcher, boolean overEntries) {
    this.target = target;
    this.watcher = watcher;
    this.overEntries = overEntries;
  }

  @SuppressWarnings("unchecked") // T is the interface that type names.
  static <T> T of(Class<? super T> type, T target, Watcher watcher) {
    return (T) new Watched(target, watcher, false).as(type);
  }

  /** Wraps a container that fails any call made without the lock, or change made under a read. */
  static <T, W extends Guarded<?>> W underLock(
      Class<? super T> type, T target, Strategy strategy, BiFunction<T, LockStrategy, W> wrap) {
    AtomicReference<Guard> published = new AtomicReference<>();
    Watcher check =
        (method, changes) -> {
          Guard guard = published.get();
          if (guard != null
              && (!guard.isHeld() || (changes && guard.lock.hold() == ContainerLock.READ))) {
            throw new AssertionError(method + " was called without the lock that it needs");
          }
        };
    W wrapper = wrap.apply(of(type, target, check), strategy.recipe().withSharedReads());
    published.set(AbstractGuarded.guardOf(wrapper));
    return strategy.ready(wrapper);
  }

  private Object as(Class<?> type) {
    return Proxy.newProxyInstance(Watched.class.getClassLoader(), new Class<?>[] {type}, this);
  }

  @Override
  public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    String name = method.getName();
    watcher.before(method, IS_CHANGE.computeIfAbsent(name, n -> CHANGE.matcher(n).matches()));
    Object result;
    try {
      result = method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
    Class<?> type = method.getReturnType();
    if (target instanceof NavigableMap && result instanceof NavigableMap) {
      type = NavigableMap.class;
    } else if ((target instanceof NavigableSet || target instanceof SortedMap)
        && result instanceof NavigableSet) {
      type = NavigableSet.class;
    }
    if (overEntries && name.equals("next")) {
      return new Watched(result, watcher, false).as(Map.Entry.class);
    }
    if (Collection.class.isAssignableFrom(type)
        || Map.class.isAssignableFrom(type)
        || PARTS.contains(type)) {
      return new Watched(result, watcher, overEntries || name.equals("entrySet")).as(type);
    }
    return result;
  }
}
