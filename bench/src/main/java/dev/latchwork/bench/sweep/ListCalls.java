package dev.latchwork.bench.sweep;

import java.util.List;
import java.util.ListIterator;

/** The calls on lists. */
final class ListCalls {
  private ListCalls() {}

  static void addTo(Calls<?> any) {
    Calls<List<Object>> calls = any.on(List.class);
    calls.add("get", (list, f) -> list.get(f.index()));
    calls.add("indexOf", (list, f) -> list.indexOf(f.present()));
    calls.add("lastIndexOf", (list, f) -> list.lastIndexOf(f.present()));
    calls.add("equals", (list, f) -> list.equals(f.keys));
    calls.query("hashCode", List::hashCode);
    calls.add("subList", (list, f) -> list.subList(1, f.size).get(0));
    calls.command("sort", list -> list.sort(null));
    calls.command("replaceAll", list -> list.replaceAll(element -> element));
    calls.add(
        "set",
        (list, f) -> {
          int index = f.index();
          return list.set(index, f.keys.get(index));
        });
    calls.add(
        "add(Object)+remove(int), last",
        (list, f) -> list.add(f.absent()) && f.use(list.remove(f.size)));
    calls.add(
        "add(int,Object)+remove(int)",
        (list, f) -> {
          int index = f.index();
          list.add(index, f.absent());
          return list.remove(index);
        });
    calls.add(
        "addAll(int,Collection)+subList, clearing",
        (list, f) -> {
          int index = f.index();
          list.addAll(index, f.fewPresent);
          list.subList(index, index + f.fewPresent.size()).clear();
          return null;
        });
    calls.walk(
        "listIterator(), setting",
        (list, f) -> {
          for (ListIterator<Object> each = list.listIterator(); each.hasNext(); ) {
            each.set(each.next());
          }
          return null;
        });
    calls.walk("listIterator(int), one step", (list, f) -> list.listIterator(f.index()).next());
    calls.walk(
        "listIterator(int), backwards",
        (list, f) -> {
          for (ListIterator<Object> each = list.listIterator(f.size); each.hasPrevious(); ) {
            f.use(each.previous());
          }
          return null;
        });
  }
}
