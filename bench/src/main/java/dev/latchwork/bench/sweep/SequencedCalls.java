package dev.latchwork.bench.sweep;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import org.jspecify.annotations.Nullable;

/** The methods that JDK 21 added. They are called by reflection, which costs both twins alike. */
final class SequencedCalls {
  private SequencedCalls() {}

  static void addTo(Calls<?> any) {
    if (Runtime.version().feature() < 21) {
      return;
    }
    for (Class<?> type : List.of(List.class, NavigableSet.class)) {
      Calls<Object> calls = any.on(type);
      for (String end : List.of("First", "Last")) {
        Method get = method(type, "get" + end);
        Method remove = method(type, "remove" + end);
        Method add = method(type, "add" + end);
        calls.query("get" + end, target -> invoke(get, target));
        calls.add(
            remove.getName() + (type == List.class ? "+add" + end : ""),
            (target, f) -> {
              String key = (String) requireNonNull(invoke(remove, target));
              return type == List.class ? invoke(add, target, key) : f.restore(key);
            });
      }
    }
    for (Class<?> type : List.of(List.class, Deque.class, NavigableSet.class, NavigableMap.class)) {
      addView(any, type, "reversed");
    }
    for (String view : List.of("sequencedKeySet", "sequencedValues", "sequencedEntrySet")) {
      addView(any, NavigableMap.class, view);
    }
  }

  private static void addView(Calls<?> any, Class<?> type, String name) {
    Method method = method(type, name);
    any.on(type)
        .walk(
            name,
            (target, f) -> {
              Object view = requireNonNull(invoke(method, target));
              return f.useAll(
                  (view instanceof Map<?, ?> map ? map.keySet() : (Collection<?>) view).iterator());
            });
  }

  private static Method method(Class<?> type, String name) {
    return Arrays.stream(type.getMethods())
        .filter(method -> method.getName().equals(name) && !method.isBridge())
        .findAny()
        .orElseThrow();
  }

  private static @Nullable Object invoke(Method method, Object target, Object... arguments) {
    try {
      return method.invoke(target, arguments);
    } catch (IllegalAccessException | InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    }
  }
}
