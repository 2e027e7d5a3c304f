package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.google.common.reflect.TypeToken;
import dev.latchwork.concurrent.lock.LockState;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.list.HandleList;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterator;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Every method of every wrapper and view is one step. The methods are found by reflection, so those
 * that a newer JDK adds to the interfaces are covered when the tests run on it.
 */
class AtomicityTest {
  /** These defaults make one call on the wrapper, to {@code spliterator} or {@code toArray}. */
  private static final Set<String> ATOMIC_DEFAULTS = Set.of("stream", "parallelStream", "toArray");

  /** In a sorted container these only throw {@link UnsupportedOperationException}. */
  private static final Set<String> REFUSING_DEFAULTS =
      Set.of("addFirst", "addLast", "putFirst", "putLast");

  /**
   * A known gap: these return types that JDK 17 lacks, so a class built for it cannot override
   * them. The JDK's views call the wrapper once to find an end and again to remove it.
   */
  private static final Set<String> BEYOND_REACH =
      Set.of("sequencedKeySet", "sequencedValues", "sequencedEntrySet");

  private int locks;

  private final LockStrategy counting =
      Locks.callback(
          (data, request) -> {
            locks += request.contains(LockState.LOCK) ? 1 : 0;
            return request;
          });

  @Test
  void noWrapperOrViewInheritsADefaultThatIsNotAtomic() {
    Set<String> inherited = new TreeSet<>();
    for (Supplier<Object> subject : subjects()) {
      Class<?> type = subject.get().getClass();
      for (Method method : type.getMethods()) {
        if (method.isDefault() && isJudged(method) && !isHarmless(method)) {
          inherited.add(type.getSimpleName() + " inherits " + method);
        }
      }
    }
    assertThat(inherited).isEmpty();
  }

  @Test
  void everyMethodLocksExactlyOnce() {
    Set<String> faults = new TreeSet<>();
    int calls = 0;
    for (Supplier<Object> subject : subjects()) {
      for (Method method : interfaceMethods(subject.get().getClass())) {
        Object target = subject.get();
        locks = 0;
        Object result = invoke(method, target);
        if (result instanceof Stream<?> stream) {
          result = stream.toList().size();
        } else if (result instanceof Spliterator<?> spliterator) {
          spliterator.forEachRemaining(element -> {});
        }
        calls++;
        if (locks > 1 || (locks == 0 && !mayNeedNoLock(method, result))) {
          faults.add(
              target.getClass().getSimpleName() + " locked " + locks + " times in " + method);
        }
      }
    }
    assertThat(faults).isEmpty();
    assertThat(calls).isGreaterThan(1_000);
  }

  /** Returns a maker of each wrapper, and of each view that is one call away from one. */
  private List<Supplier<Object>> subjects() {
    List<Supplier<Object>> subjects = new ArrayList<>();
    int kinds = Wrappers.ofEveryKind(counting).size();
    for (int i = 0; i < kinds; i++) {
      int kind = i;
      Supplier<Object> wrapper = () -> Wrappers.ofEveryKind(counting).get(kind);
      subjects.add(wrapper);
      for (Method method : interfaceMethods(wrapper.get().getClass())) {
        if (isContainer(method.getReturnType())) {
          subjects.add(() -> invoke(method, wrapper.get()));
        }
      }
    }
    subjects.add(
        () -> Locked.handleList(new HandleList<>(List.of(0, 1, 2, 3)), counting).asDeque());
    return subjects;
  }

  private static Set<Method> interfaceMethods(Class<?> type) {
    Set<Method> methods = new LinkedHashSet<>();
    for (Class<?> face : TypeToken.of(type).getTypes().interfaces().rawTypes()) {
      Stream.of(face.getMethods())
          .filter(method -> isJudged(method) && !Modifier.isStatic(method.getModifiers()))
          .forEach(methods::add);
    }
    return methods;
  }

  private static boolean isJudged(Method method) {
    return method.getDeclaringClass().getName().startsWith("java.")
        && !BEYOND_REACH.contains(method.getName());
  }

  /** A bridge only calls the method of the same name that has a narrower result. */
  private static boolean isHarmless(Method method) {
    boolean sorted = method.getDeclaringClass().getSimpleName().startsWith("Sorted");
    return method.isBridge()
        || ATOMIC_DEFAULTS.contains(method.getName())
        || (sorted && REFUSING_DEFAULTS.contains(method.getName()));
  }

  private static boolean isContainer(Class<?> type) {
    return Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
  }

  private static boolean mayNeedNoLock(Method method, Object result) {
    return isContainer(method.getReturnType())
        || result instanceof UnsupportedOperationException
        || Set.of("equals", "hashCode", "comparator").contains(method.getName());
  }

  /** Returns the result, or the refusal that the made-up arguments have earned. */
  private static Object invoke(Method method, Object target) {
    try {
      return method.invoke(
          target, Stream.of(method.getParameterTypes()).map(AtomicityTest::argument).toArray());
    } catch (InvocationTargetException e) {
      assertThat(e.getCause())
          .as("%s on %s", method, target.getClass())
          .isInstanceOfAny(
              UnsupportedOperationException.class,
              IllegalArgumentException.class,
              IndexOutOfBoundsException.class,
              NoSuchElementException.class);
      return e.getCause();
    } catch (IllegalAccessException e) {
      throw new LinkageError(method.toString(), e);
    }
  }

  private static Object argument(Class<?> type) {
    Object argument =
        Map.<Class<?>, Object>ofEntries(
                entry(Object.class, 1),
                entry(int.class, 1),
                entry(long.class, 1L),
                entry(TimeUnit.class, TimeUnit.DAYS),
                entry(boolean.class, true),
                entry(Object[].class, new Object[0]),
                entry(Collection.class, List.of(1, 2)),
                entry(Map.class, Map.of(1, 1, 2, 2)),
                entry(Comparator.class, Comparator.reverseOrder()),
                entry(Predicate.class, (Predicate<?>) element -> true),
                entry(Consumer.class, (Consumer<?>) element -> {}),
                entry(BiConsumer.class, (BiConsumer<?, ?>) (key, value) -> {}),
                entry(Function.class, Function.identity()),
                entry(UnaryOperator.class, UnaryOperator.identity()),
                entry(BiFunction.class, (BinaryOperator<Object>) (first, second) -> first),
                entry(IntFunction.class, (IntFunction<?>) Object[]::new))
            .get(type);
    return Objects.requireNonNull(argument, type::getName);
  }
}
