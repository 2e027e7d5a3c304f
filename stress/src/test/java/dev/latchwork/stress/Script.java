package dev.latchwork.stress;

import java.util.List;
import java.util.stream.Stream;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;

/**
 * Builds a Lincheck scenario that is aimed at one race, which random ones would seldom reach. Each
 * part lists calls with their arguments, as in {@code "put 1 2, get 1"}, and may be empty.
 *
 * @param operations the class that has the methods
 */
public record Script(Class<?> operations) {
  /**
   * Returns a scenario.
   *
   * @param before the calls made first
   * @param threads the calls of each thread
   * @param after the calls made last
   * @param invariant the name of a method that throws if the final state is wrong, or null
   */
  public ExecutionScenario scenario(
      String before, List<String> threads, String after, String invariant) {
    return new ExecutionScenario(
        calls(before),
        threads.stream().map(this::calls).toList(),
        calls(after),
        invariant == null ? null : call(invariant));
  }

  private List<Actor> calls(String calls) {
    return Stream.of(calls.split(", ")).filter(call -> !call.isEmpty()).map(this::call).toList();
  }

  private Actor call(String call) {
    String[] words = call.split(" ", -1);
    return new Actor(
        Stream.of(operations.getMethods())
            .filter(method -> method.getName().equals(words[0]))
            .findAny()
            .orElseThrow(() -> new IllegalArgumentException("no operation named " + words[0])),
        Stream.of(words).skip(1).map(Integer::valueOf).toList());
  }
}
