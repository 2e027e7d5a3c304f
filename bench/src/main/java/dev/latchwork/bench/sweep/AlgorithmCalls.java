package dev.latchwork.bench.sweep;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** The algorithms of {@link Collections}. */
final class AlgorithmCalls {
  private AlgorithmCalls() {}

  static void addTo(Calls<?> any) {
    Calls<Collection<Object>> calls = any.on(Collection.class);
    calls.walk("Collections.min", (c, f) -> Collections.min(c, Fixture.BY_KEY));
    calls.walk("Collections.max", (c, f) -> Collections.max(c, Fixture.BY_KEY));
    calls.walk("Collections.frequency", (c, f) -> Collections.frequency(c, f.present()));
    calls.walk("Collections.disjoint", (c, f) -> Collections.disjoint(c, List.of(f.absent())));
    calls.walk(
        "Collections.enumeration+Collections.list",
        (c, f) -> Collections.list(Collections.enumeration(c)));
    calls.add(
        "Collections.addAll",
        (c, f) -> {
          Object element = f.absent();
          return Collections.addAll(c, element) && c.remove(element);
        });
    addLists(any.on(List.class));
  }

  private static void addLists(Calls<List<String>> calls) {
    calls.walk("Collections.binarySearch", (list, f) -> Collections.binarySearch(list, f.key()));
    calls.walk("Collections.indexOfSubList", (list, f) -> Collections.indexOfSubList(list, run(f)));
    calls.walk(
        "Collections.lastIndexOfSubList",
        (list, f) -> Collections.lastIndexOfSubList(list, run(f)));
    calls.walk(
        "Collections.replaceAll",
        (list, f) -> {
          String key = f.key();
          return Collections.replaceAll(list, key, key);
        });
    calls.add(
        "Collections.swap",
        (list, f) -> {
          Collections.swap(list, f.index(), f.index());
          return null;
        });
    calls.walk(
        "Collections.fill+Collections.copy",
        (list, f) -> {
          Collections.fill(list, f.first);
          Collections.copy(list, f.keys);
          return null;
        });
    calls.command("Collections.sort", Collections::sort);
    calls.command("Collections.reverse", Collections::reverse);
    calls.command("Collections.rotate", list -> Collections.rotate(list, 3));
    calls.command("Collections.shuffle", list -> Collections.shuffle(list, new Random(1)));
  }

  private static List<String> run(Fixture fixture) {
    return fixture.keys.subList(fixture.size / 2, fixture.size / 2 + 2);
  }
}
