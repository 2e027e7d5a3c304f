package dev.latchwork.core.map;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Applies random calls to a map and to a JDK model. After each, exactly the values that the call
 * dropped must have been disposed of. Key code and the disposer throw now and then.
 */
final class ModelRun<K> {
  /** A value that is stored at most once. */
  record Token(int id) {}

  private static final class KeyFault extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static final class DisposerFault extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** Stands for the result of a call whose disposer threw. */
  private static final Object UNKNOWN = new Object();

  final Random random;

  private final List<Token> disposed = new ArrayList<>();
  private final Set<Token> released = new HashSet<>();
  private OwningMap<K, Token> subject;
  private Map<K, Token> model;
  private int callsUntilFault = -1;
  private int lastId;
  private int keyFaults;
  private int disposerFaults;

  ModelRun(long seed) {
    random = new Random(seed);
  }

  /** Called by the comparator, hash or equality under test. */
  void maybeFail() {
    if (callsUntilFault >= 0 && callsUntilFault-- == 0) {
      throw new KeyFault();
    }
  }

  /** The disposer of the map under test. */
  void dispose(Token token) {
    disposed.add(token);
    if (token.id() % 13 == 0) {
      throw new DisposerFault();
    }
  }

  int keyFaults() {
    return keyFaults;
  }

  /** Grows and drains the map twice. {@code inspect} runs between batches of calls. */
  void run(
      OwningMap<K, Token> map, Map<K, Token> jdk, Supplier<K> keys, int steps, Runnable inspect) {
    subject = map;
    model = jdk;
    for (int step = 0; step < steps; step++) {
      boolean growing = step * 4L / steps % 2 == 0;
      K key = keys.get();
      if (random.nextInt(100) < (growing ? 90 : 15)) {
        store(key);
      } else {
        take(key);
      }
      if (step % (steps / 100) == 0) {
        if (random.nextInt(4) == 0) {
          changeMany(subject, model, keys);
        }
        inspect.run();
        assertEquals(model, subject);
        assertEquals(subject, model);
      }
    }
    both(subject, model, Map::clear);
    assertTrue(subject.isEmpty() && disposerFaults > 0);
  }

  private void store(K key) {
    Token fresh = new Token(++lastId);
    Token orNull = random.nextInt(20) == 0 ? null : fresh;
    Token present = model.get(key);
    switch (random.nextInt(11)) {
      case 0 -> handsBack(key, map -> map.putIfAbsent(key, orNull));
      case 1 -> handsBack(key, map -> map.replace(key, orNull));
      case 2 -> drops(key, map -> map.replace(key, present, orNull));
      case 3 -> drops(key, map -> map.compute(key, (k, old) -> fresh));
      case 4 -> drops(key, map -> map.computeIfAbsent(key, k -> orNull));
      case 5 -> drops(key, map -> map.merge(key, fresh, (a, b) -> b.id() % 2 == 0 ? a : b));
      case 6 -> drops(key, map -> overwrite(map, key, orNull));
      case 7 -> drops(key, map -> overwrite(map, key, present));
      default -> handsBack(key, map -> map.put(key, orNull));
    }
  }

  private void take(K key) {
    Token present = model.get(key);
    switch (random.nextInt(8)) {
      case 0 -> drops(key, map -> map.remove(key, present));
      case 1 -> drops(key, map -> map.keySet().remove(key));
      case 2 -> drops(key, map -> map.computeIfPresent(key, (k, old) -> null));
      case 3 -> drops(key, map -> map.compute(key, (k, old) -> null));
      case 4 -> drops(key, map -> map == subject ? subject.delete(key) : map.keySet().remove(key));
      default -> handsBack(key, map -> map.remove(key));
    }
  }

  private boolean overwrite(Map<K, Token> map, K key, Token value) {
    if (map == subject) {
      subject.overwrite(key, value);
    } else {
      map.put(key, value);
    }
    return true;
  }

  private void handsBack(K key, Function<Map<K, Token>, Object> call) {
    Token gone = apply(key, call);
    assertEquals(List.of(), disposed);
    assertTrue(gone == null || released.add(gone));
  }

  private void drops(K key, Function<Map<K, Token>, Object> call) {
    Token gone = apply(key, call);
    expectDisposed(gone == null ? Set.of() : Set.of(gone));
  }

  /** Returns the value that left the map, if any. A call whose key code throws changes nothing. */
  private Token apply(K key, Function<Map<K, Token>, Object> call) {
    Token before = model.get(key);
    callsUntilFault = random.nextInt(8) == 0 ? random.nextInt(1 << random.nextInt(7)) : -1;
    try {
      Object result = surviveDisposer(() -> call.apply(subject));
      callsUntilFault = -1;
      Object expected = call.apply(model);
      assertEquals(expected, result == UNKNOWN ? expected : result);
    } catch (KeyFault fault) {
      keyFaults++;
    }
    Token after = model.get(key);
    assertSame(after, subject.get(key));
    assertEquals(model.containsKey(key), subject.containsKey(key));
    assertEquals(model.size(), subject.size());
    return before == null || before.equals(after) ? null : before;
  }

  /** Makes one random bulk change to a part of the map, and to the same part of the model. */
  void changeMany(Map<K, Token> part, Map<K, Token> modelPart, Supplier<K> keys) {
    int modulus = 2 + random.nextInt(6);
    IdentityHashMap<K, Token> some = new IdentityHashMap<>();
    for (int i = 0; i < 40; i++) {
      K key = keys.get();
      if (some.keySet().stream().noneMatch(other -> Objects.equals(other, key))) {
        some.put(key, new Token(++lastId));
      }
    }
    Function<Token, Boolean> chosen = token -> token != null && token.id() % modulus == 0;
    Map<Token, Token> successors = new HashMap<>();
    switch (random.nextInt(part == subject ? 6 : 5)) {
      case 0 -> both(part, modelPart, map -> map.values().removeIf(chosen::apply));
      case 1 -> both(part, modelPart, map -> some.keySet().forEach(key -> remove(map, key)));
      case 2 -> both(part, modelPart, map -> removeByIterator(map, chosen));
      case 3 ->
          both(
              part,
              modelPart,
              map ->
                  map.replaceAll(
                      (key, old) ->
                          chosen.apply(old)
                              ? successors.computeIfAbsent(old, t -> new Token(++lastId))
                              : old));
      case 4 -> {
        both(part, modelPart, map -> map.entrySet().removeIf(e -> chosen.apply(e.getValue())));
      }
      default -> both(part, modelPart, map -> map.putAll(some));
    }
  }

  private void remove(Map<K, Token> map, K key) {
    surviveDisposer(() -> map.keySet().remove(key));
  }

  private void removeByIterator(Map<K, Token> map, Function<Token, Boolean> chosen) {
    for (Iterator<Token> values = map.values().iterator(); values.hasNext(); ) {
      if (chosen.apply(values.next())) {
        surviveDisposer(
            () -> {
              values.remove();
              return null;
            });
      }
    }
  }

  /** Applies a change that drops whatever it removes. */
  <M extends Map<K, Token>> void both(M part, M modelPart, Consumer<M> change) {
    Set<Token> gone = new HashSet<>(model.values());
    surviveDisposer(
        () -> {
          change.accept(part);
          return null;
        });
    change.accept(modelPart);
    model.values().forEach(gone::remove);
    gone.remove(null);
    expectDisposed(gone);
    assertEquals(model, subject);
  }

  private Object surviveDisposer(Supplier<Object> call) {
    try {
      return call.get();
    } catch (DisposerFault fault) {
      disposerFaults++;
      return UNKNOWN;
    }
  }

  private void expectDisposed(Set<Token> expected) {
    assertEquals(expected, new HashSet<>(disposed));
    disposed.forEach(token -> assertTrue(released.add(token), "released twice"));
    disposed.clear();
  }
}
