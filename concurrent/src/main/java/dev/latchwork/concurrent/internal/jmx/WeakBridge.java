package dev.latchwork.concurrent.internal.jmx;

import static java.lang.invoke.MethodHandles.catchException;
import static java.lang.invoke.MethodHandles.dropArguments;
import static java.lang.invoke.MethodHandles.empty;
import static java.lang.invoke.MethodHandles.exactInvoker;
import static java.lang.invoke.MethodHandles.filterArguments;
import static java.lang.invoke.MethodHandles.filterReturnValue;
import static java.lang.invoke.MethodHandles.foldArguments;
import static java.lang.invoke.MethodHandles.guardWithTest;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodHandles.publicLookup;
import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.ref.WeakReference;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * Makes objects that the JVM can hold without holding the library's class loader.
 *
 * <p>Any object of one of our classes, even a lambda, keeps that loader alive. So these are proxies
 * made of the JDK's classes and method handles alone, which reach our handler through a weak
 * reference. Once the loader has been collected, no code of ours is left to take them out of the
 * JVM again. So each registration comes with a method handle that undoes it, and the proxies run
 * those themselves.
 */
final class WeakBridge {
  /** How to undo each registration. It holds only the JDK's objects. */
  private final Map<Object, MethodHandle> undoings = new ConcurrentHashMap<>();

  private final Consumer<Object> undoer;
  private final InvocationHandler relay;

  /**
   * Creates a bridge to a handler, which the caller must keep reachable.
   *
   * @param cleaners the names of the methods that undo every registration once the handler is gone
   * @param lastAnswers what methods return then, by name, where that is not null
   */
  @SuppressWarnings("unchecked") // The handle takes any object.
  WeakBridge(InvocationHandler handler, Set<String> cleaners, Map<String, Object> lastAnswers) {
    undoer = implement(Consumer.class, undoOne());
    InvocationHandler afterwards =
        implement(InvocationHandler.class, afterwards(cleaners, lastAnswers));

    // (proxy, method, arguments) -> requireNonNullElse(weak.get(), afterwards).invoke(...)
    MethodHandle weak = method(WeakReference.class, "get").bindTo(new WeakReference<>(handler));
    MethodHandle orElse = method(Objects.class, "requireNonNullElse", Object.class, Object.class);
    MethodHandle current =
        filterReturnValue(weak, insertArguments(orElse, 1, afterwards))
            .asType(methodType(InvocationHandler.class));
    MethodHandle invoke =
        method(InvocationHandler.class, "invoke", Object.class, Method.class, Object[].class);
    relay = implement(InvocationHandler.class, foldArguments(invoke, current));
  }

  // key -> { try { undoings.remove(key).invokeExact(); } catch (Exception goneAlready) {} }
  private MethodHandle undoOne() {
    MethodHandle take =
        method(Map.class, "remove", Object.class)
            .bindTo(undoings)
            .asType(methodType(MethodHandle.class, Object.class));
    MethodHandle run = exactInvoker(methodType(void.class));
    MethodHandle ignore = empty(methodType(void.class, Exception.class));
    return catchException(filterReturnValue(take, run), Exception.class, ignore);
  }

  // (proxy, method, arguments) -> {
  //   if (cleaners.contains(method.getName())) undoings.keySet().forEach(undoer);
  //   return lastAnswers.get(method.getName());
  // }
  private MethodHandle afterwards(Set<String> cleaners, Map<String, Object> lastAnswers) {
    MethodHandle undoAll =
        insertArguments(
            method(Iterable.class, "forEach", Consumer.class), 0, undoings.keySet(), undoer);
    MethodHandle clean =
        guardWithTest(
            method(Set.class, "contains", Object.class).bindTo(cleaners),
            dropArguments(undoAll, 0, Object.class),
            empty(methodType(void.class, Object.class)));
    MethodHandle answer =
        foldArguments(method(Map.class, "get", Object.class).bindTo(lastAnswers), clean);
    MethodHandle name =
        method(Method.class, "getName").asType(methodType(Object.class, Method.class));
    MethodHandle byMethod = filterArguments(answer, 0, name);
    return dropArguments(dropArguments(byMethod, 1, Object[].class), 0, Object.class);
  }

  /** Returns a new object of one of the JDK's interfaces, whose calls go to the handler. */
  <T> T proxy(Class<T> type) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, relay));
  }

  /** Notes a registration, and a method of the JDK's with the arguments that undo it. */
  void registered(Object key, MethodHandle undoing, Object... arguments) {
    undoings.put(key, insertArguments(undoing, 0, arguments));
  }

  /** Undoes a registration, unless that has been done. It may be gone for another reason too. */
  void undo(Object key) {
    if (undoings.containsKey(key)) {
      undoer.accept(key);
    }
  }

  /** Returns a public method of the JDK's. */
  static MethodHandle method(Class<?> owner, String name, Class<?>... parameters) {
    try {
      return publicLookup().unreflect(owner.getMethod(name, parameters));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(owner.getName() + " has no " + name, e);
    }
  }

  // Before JDK 22 the class of the result goes into the context loader, which may be the very one
  // that must not be kept.
  private static <T> T implement(Class<T> type, MethodHandle body) {
    Thread thread = Thread.currentThread();
    ClassLoader context = thread.getContextClassLoader();
    thread.setContextClassLoader(null);
    try {
      return MethodHandleProxies.asInterfaceInstance(type, body);
    } finally {
      thread.setContextClassLoader(context);
    }
  }
}
