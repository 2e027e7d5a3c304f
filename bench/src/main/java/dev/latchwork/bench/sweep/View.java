package dev.latchwork.bench.sweep;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;

/** The part of a container that calls are made on. */
enum View {
  WHOLE("", Object.class),
  KEYS("keySet", Map.class),
  VALUES("values", Map.class),
  ENTRIES("entrySet", Map.class),
  SUB_LIST("subList", List.class),
  SUB_MAP("subMap", NavigableMap.class),
  DESCENDING_MAP("descendingMap", NavigableMap.class),
  SUB_SET("subSet", NavigableSet.class),
  DESCENDING_SET("descendingSet", NavigableSet.class);

  private final String method;
  private final Class<?> owner;

  View(String method, Class<?> owner) {
    this.method = method;
    this.owner = owner;
  }

  boolean existsOn(Object container) {
    return owner.isInstance(container);
  }

  /** Returns how many keys the view leaves out at each end. */
  int margin() {
    return this == SUB_LIST || this == SUB_MAP || this == SUB_SET ? 1 : 0;
  }

  boolean descends() {
    return this == DESCENDING_MAP || this == DESCENDING_SET;
  }

  /** Returns this view of a container that holds these keys, in this order. */
  @SuppressWarnings("unchecked")
  Object of(Object container, List<String> keys) {
    String least = keys.get(0);
    String greatest = keys.get(keys.size() - 1);
    return switch (this) {
      case WHOLE -> container;
      case KEYS -> ((Map<?, ?>) container).keySet();
      case VALUES -> ((Map<?, ?>) container).values();
      case ENTRIES -> ((Map<?, ?>) container).entrySet();
      case SUB_LIST -> ((List<?>) container).subList(1, keys.size() - 1);
      case SUB_MAP -> ((NavigableMap<String, ?>) container).subMap(least, false, greatest, false);
      case DESCENDING_MAP -> ((NavigableMap<?, ?>) container).descendingMap();
      case SUB_SET -> ((NavigableSet<String>) container).subSet(least, false, greatest, false);
      case DESCENDING_SET -> ((NavigableSet<?>) container).descendingSet();
    };
  }

  /** Returns what goes before the name of a call on this view. */
  String prefix() {
    return this == WHOLE ? "" : method + ".";
  }
}
