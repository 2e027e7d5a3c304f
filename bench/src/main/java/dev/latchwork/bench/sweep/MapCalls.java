package dev.latchwork.bench.sweep;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The calls on every map. Each key maps to itself. */
final class MapCalls {
  private MapCalls() {}

  static void addTo(Calls<?> any) {
    Calls<Map<Object, Object>> calls = any.on(Map.class);
    addQueries(calls);
    addKeyedChanges(calls);
    addBulkChanges(calls);
  }

  private static void addQueries(Calls<Map<Object, Object>> calls) {
    calls.query("size", Map::size);
    calls.query("isEmpty", Map::isEmpty);
    calls.add("get", (map, f) -> map.get(f.key()));
    calls.add("get, absent", (map, f) -> map.get(f.absentKey()));
    calls.add("getOrDefault", (map, f) -> map.getOrDefault(f.key(), ""));
    calls.add("containsKey", (map, f) -> map.containsKey(f.key()));
    calls.add("containsValue", (map, f) -> map.containsValue(f.absentKey()));
    calls.query("keySet", map -> map.keySet().isEmpty());
    calls.query("values", map -> map.values().isEmpty());
    calls.query("entrySet", map -> map.entrySet().isEmpty());
    calls.add("equals", (map, f) -> map.equals(f.copy()));
    calls.query("hashCode", Map::hashCode);
    calls.query("toString", Object::toString);
    calls.walk("new HashMap", (map, f) -> new HashMap<>(map));
    calls.add(
        "forEach",
        (map, f) -> {
          map.forEach((key, value) -> f.use(value));
          return null;
        });
  }

  private interface Keyed {
    @Nullable Object run(Map<Object, Object> map, Object key);
  }

  private static Call.Body<Map<Object, Object>> present(Keyed call) {
    return (map, f) -> call.run(map, f.key());
  }

  private static Call.Body<Map<Object, Object>> absent(Keyed add, Keyed remove) {
    return (map, f) -> {
      String key = f.absentKey();
      add.run(map, key);
      return remove.run(map, key);
    };
  }

  private static void addKeyedChanges(Calls<Map<Object, Object>> calls) {
    calls.add("put", present((map, key) -> map.put(key, key)));
    calls.add("putIfAbsent", present((map, key) -> map.putIfAbsent(key, key)));
    calls.add("replace(Object,Object)", present((map, key) -> map.replace(key, key)));
    calls.add("replace(Object,Object,Object)", present((map, key) -> map.replace(key, key, key)));
    calls.add("computeIfAbsent", present((map, key) -> map.computeIfAbsent(key, k -> k)));
    calls.add("computeIfPresent", present((map, key) -> map.computeIfPresent(key, (k, v) -> k)));
    calls.add("compute", present((map, key) -> map.compute(key, (k, v) -> k)));
    calls.add("merge", present((map, key) -> map.merge(key, key, (old, given) -> given)));
    calls.add("put+remove(Object)", absent((map, key) -> map.put(key, key), Map::remove));
    calls.add(
        "putIfAbsent+remove(Object,Object)",
        absent((map, key) -> map.putIfAbsent(key, key), (map, key) -> map.remove(key, key)));
    calls.add(
        "computeIfAbsent+compute, absent",
        absent(
            (map, key) -> map.computeIfAbsent(key, k -> k),
            (map, key) -> map.compute(key, (k, v) -> null)));
  }

  private static void addBulkChanges(Calls<Map<Object, Object>> calls) {
    calls.command("replaceAll", map -> map.replaceAll((key, value) -> key));
    calls.add(
        "clear+putAll",
        (map, f) -> {
          map.clear();
          map.putAll((Map<?, ?>) f.copy());
          return null;
        });
    calls.walk(
        "entrySet, setting each value",
        (map, f) -> {
          for (Map.Entry<Object, Object> entry : map.entrySet()) {
            entry.setValue(entry.getKey());
          }
          return null;
        });
  }
}
