package dev.latchwork.concurrent.internal.observe;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.RandomAccess;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * One block's use of a container, through proxies that notice a change inside a read and any use
 * after the block. Views, iterators, streams and live entries are part of the loan too.
 */
final class Loan {
  static final String ADVICE = "copy what you need inside the block, and let nothing else out";

  private static final List<Class<?>> LENT_TYPES =
      List.of(
          Collection.class,
          List.class,
          Set.class,
          SortedSet.class,
          NavigableSet.class,
          Queue.class,
          Deque.class,
          RandomAccess.class,
          Map.class,
          SortedMap.class,
          NavigableMap.class,
          Iterator.class,
          ListIterator.class,
          Spliterator.class);

  private static final Pattern CHANGES =
      Pattern.compile(
          "(add|clear|compute|merge|offer|poll|pop|push|put|remove|replace|retain|set|sort).*");

  private final Checker checker;
  private final boolean readOnly;
  private final Site start;
  private volatile boolean ended;

  Loan(Checker checker, boolean readOnly, Site start) {
    this.checker = checker;
    this.readOnly = readOnly;
    this.start = start;
  }

  void end() {
    ended = true;
  }

  @SuppressWarnings("unchecked") // Callers know the container only by an interface that is kept.
  <T> T standInFor(T container) {
    return (T) proxy(container, false);
  }

  private Object proxy(Object target, boolean ofEntries) {
    Class<?>[] types = LENT_TYPES.stream().filter(t -> t.isInstance(target)).toArray(Class[]::new);
    return Proxy.newProxyInstance(
        Loan.class.getClassLoader(), types, new StandIn(target, ofEntries));
  }

  private @Nullable Object entry(@Nullable Object element) {
    return element instanceof Map.Entry
        ? Proxy.newProxyInstance(
            Loan.class.getClassLoader(),
            new Class<?>[] {Map.Entry.class},
            new StandIn(element, false))
        : element;
  }

  private final class StandIn implements InvocationHandler {
    private final Object target;

    /** Whether the target's elements are a map's live entries. */
    private final boolean ofEntries;

    StandIn(Object target, boolean ofEntries) {
      this.target = target;
      this.ofEntries = ofEntries;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] args)
        throws Throwable {
      String name = method.getName();
      check(name);
      if (proxy instanceof Collection<?> items && name.matches("stream|parallelStream")) {
        return StreamSupport.stream(items.spliterator(), !name.equals("stream"));
      }
      for (int i = 0; args != null && i < args.length; i++) {
        args[i] = argument(args[i], proxy, name);
      }
      try {
        return result(method.invoke(target, args), method);
      } catch (InvocationTargetException e) {
        throw e.getCause() == null ? e : e.getCause();
      }
    }

    private void check(String method) {
      if (ended) {
        checker.report(
            checker.label + " escaped its block, and " + method + "() came after; " + ADVICE,
            start);
      } else if (readOnly && CHANGES.matcher(method).matches()) {
        checker.reportChangeInRead(" by " + method + "()", start);
      }
    }

    @SuppressWarnings("unchecked")
    private @Nullable Object argument(@Nullable Object argument, Object proxy, String method) {
      if (ofEntries && argument instanceof Consumer<?> action) {
        return (Consumer<Object>) e -> ((Consumer<@Nullable Object>) action).accept(entry(e));
      }
      return argument == proxy && method.equals("equals") ? target : argument;
    }

    // Elements are declared as Object, so only the container's own parts have these return types.
    private @Nullable Object result(@Nullable Object result, Method method) {
      Class<?> declared = method.getReturnType();
      if (result != null && LENT_TYPES.stream().anyMatch(t -> t.isAssignableFrom(declared))) {
        return proxy(result, ofEntries || method.getName().matches("entrySet|sequencedEntrySet"));
      }
      return ofEntries ? entry(result) : result;
    }
  }
}
