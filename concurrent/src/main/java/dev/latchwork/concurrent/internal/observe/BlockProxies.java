package dev.latchwork.concurrent.internal.observe;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * One block's use of a container, through proxies that notice a change inside a read and any use
 * after the block. Views, iterators, streams and live entries get proxies too.
 */
final class BlockProxies {
  static final String ADVICE = "copy what you need inside the block, and let nothing else out";

  private static final Pattern CHANGES =
      Pattern.compile(
          "(add|clear|compute|merge|offer|poll|pop|push|put|remove|replace|retain|set|sort).*");

  private static final Set<String> ENTRY_VIEWS = Set.of("entrySet", "sequencedEntrySet");
  private static final Set<String> STREAMS = Set.of("stream", "parallelStream");

  private final Checker checker;
  private final boolean readOnly;
  private final CapturedStack start;

  /** Set as the block ends. It is a field, so that setting it needs no stack. */
  volatile boolean ended;

  BlockProxies(Checker checker, boolean readOnly, CapturedStack start) {
    this.checker = checker;
    this.readOnly = readOnly;
    this.start = start;
  }

  @SuppressWarnings("unchecked") // Callers know the container only by an interface that is kept.
  <T> T standInFor(T container) {
    return (T) proxy(container, false);
  }

  private Object proxy(Object target, boolean ofEntries) {
    return proxy(ProxyTypes.of(target), new StandIn(target, ofEntries));
  }

  private static Object proxy(Class<?>[] types, StandIn standIn) {
    try {
      return Proxy.newProxyInstance(BlockProxies.class.getClassLoader(), types, standIn);
    } catch (InternalError wrapped) {
      // Newer JDKs hide a lack of stack or heap in this, where no caller would look for it.
      throw wrapped.getCause() instanceof VirtualMachineError cause ? cause : wrapped;
    }
  }

  private @Nullable Object entry(@Nullable Object element) {
    return element instanceof Map.Entry
        ? proxy(new Class<?>[] {Map.Entry.class}, new StandIn(element, false))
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
      if (proxy instanceof Collection<?> items && STREAMS.contains(name)) {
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

    private @Nullable Object result(@Nullable Object result, Method method) {
      if (result != null && ProxyTypes.isPart(method.getReturnType())) {
        return proxy(result, ofEntries || ENTRY_VIEWS.contains(method.getName()));
      }
      return ofEntries ? entry(result) : result;
    }
  }
}
