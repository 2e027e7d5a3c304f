package dev.latchwork.bench.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Gathers the calls on one interface. */
final class Calls<T> {
  static final List<Call> ALL = gather();

  private final Class<?> type;
  private final List<Call> calls;

  private Calls(Class<?> type, List<Call> calls) {
    this.type = type;
    this.calls = calls;
  }

  private static List<Call> gather() {
    List<Call> calls = new ArrayList<>();
    Calls<Object> any = new Calls<>(Object.class, calls);
    CollectionCalls.addTo(any);
    ListCalls.addTo(any);
    QueueCalls.addTo(any);
    MapCalls.addTo(any);
    SortedCalls.addTo(any);
    SequencedCalls.addTo(any);
    AlgorithmCalls.addTo(any);
    return List.copyOf(calls);
  }

  /** Returns where to add the calls on an interface, which {@code U} must be. */
  <U> Calls<U> on(Class<?> other) {
    return new Calls<>(other, calls);
  }

  void add(String name, Call.Body<T> body) {
    add(name, false, body);
  }

  @SuppressWarnings("unchecked") // A call runs only on instances of its type.
  private void add(String name, boolean walks, Call.Body<T> body) {
    calls.add(new Call(type, name, walks, (Call.Body<Object>) body));
  }

  /** Adds a call that takes no argument. */
  void query(String name, Function<T, ?> query) {
    add(name, (target, fixture) -> query.apply(target));
  }

  /** Adds a call that takes no argument and has no result. */
  void command(String name, Consumer<T> command) {
    add(
        name,
        (target, fixture) -> {
          command.accept(target);
          return null;
        });
  }

  /** Adds a call that uses an iterator or a stream. */
  void walk(String name, Call.Body<T> body) {
    add(name, true, body);
  }
}
