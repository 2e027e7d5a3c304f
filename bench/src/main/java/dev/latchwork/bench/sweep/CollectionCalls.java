package dev.latchwork.bench.sweep;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.Set;

/** The calls on every collection. */
final class CollectionCalls {
  private CollectionCalls() {}

  static void addTo(Calls<?> any) {
    Calls<Collection<Object>> calls = any.on(Collection.class);
    addQueries(calls);
    addWalks(calls);
    addChanges(calls);

    Calls<Set<Object>> sets = any.on(Set.class);
    sets.add("equals", (set, f) -> set.equals(f.copy()));
    sets.query("hashCode", Set::hashCode);
  }

  private static void addQueries(Calls<Collection<Object>> calls) {
    calls.query("size", Collection::size);
    calls.query("isEmpty", Collection::isEmpty);
    calls.add("contains", (c, f) -> c.contains(f.present()));
    calls.add("contains, absent", (c, f) -> c.contains(f.absent()));
    calls.add("containsAll", (c, f) -> c.containsAll(f.anyFew()));
    calls.query("toArray()", Collection::toArray);
    calls.query("toArray(Object[])", c -> c.toArray(new Object[0]));
    calls.query("toArray(IntFunction)", c -> c.toArray(Object[]::new));
    calls.query("new ArrayList", c -> new ArrayList<>(c));
    calls.query("toString", Object::toString);
  }

  private static void addWalks(Calls<Collection<Object>> calls) {
    calls.add(
        "forEach",
        (c, f) -> {
          c.forEach(f::use);
          return null;
        });
    calls.walk("iterator", (c, f) -> f.useAll(c.iterator()));
    calls.walk("iterator, first", (c, f) -> c.iterator().next());
    calls.walk(
        "iterator, removing the first",
        (c, f) -> {
          Iterator<Object> each = c.iterator();
          String key = Fixture.keyOf(each.next());
          each.remove();
          return f.restore(key);
        });
    calls.walk(
        "iterator, removing a few",
        (c, f) -> {
          for (Iterator<Object> each = c.iterator(); each.hasNext(); ) {
            if (f.isAmongFew(each.next())) {
              each.remove();
            }
          }
          return f.restoreFew();
        });
    calls.walk(
        "spliterator",
        (c, f) -> {
          c.spliterator().forEachRemaining(f::use);
          return null;
        });
    calls.walk("stream", (c, f) -> c.stream().filter(f::isAmongFew).count());
    calls.walk("stream, first", (c, f) -> c.stream().findFirst());
    calls.walk("parallelStream", (c, f) -> c.parallelStream().filter(f::isAmongFew).count());
  }

  private static void addChanges(Calls<Collection<Object>> calls) {
    calls.add(
        "add(Object)+remove(Object)",
        (c, f) -> {
          Object element = f.absent();
          return c.add(element) && c.remove(element);
        });
    calls.add(
        "remove(Object)",
        (c, f) -> {
          Object element = f.present();
          return c.remove(element) && f.restore(Fixture.keyOf(element));
        });
    calls.add("removeAll", (c, f) -> c.removeAll(f.fewPresent) && f.restoreFew());
    calls.add("retainAll", (c, f) -> c.retainAll(f.allButFew()) && f.restoreFew());
    calls.add("removeIf", (c, f) -> c.removeIf(f::isAmongFew) && f.restoreFew());
    calls.add("removeIf, none", (c, f) -> c.removeIf(element -> !f.use(element)));
    calls.add(
        "clear",
        (c, f) -> {
          c.clear();
          return f.restoreAll();
        });
    calls.add(
        "clear+addAll(Collection)",
        (c, f) -> {
          // A view that refuses to add must do so before it is emptied.
          c.addAll(f.fewPresent);
          c.clear();
          return c.addAll(f.keys);
        });
  }
}
