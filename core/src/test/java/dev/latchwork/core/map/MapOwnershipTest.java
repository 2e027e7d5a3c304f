package dev.latchwork.core.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.testing.SerializableTester;
import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.Traits;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MapOwnershipTest {
  enum Kind {
    HASH(OpenHashMap::new),
    B_TREE(BTreeMap::new),
    TRIE(RadixTrie::new);

    @SuppressWarnings("ImmutableEnumChecker")
    private final Function<Disposer<String>, OwningMap<String, String>> factory;

    Kind(Function<Disposer<String>, OwningMap<String, String>> factory) {
      this.factory = factory;
    }

    OwningMap<String, String> abc(Disposer<String> disposer) {
      OwningMap<String, String> map = factory.apply(disposer);
      map.putAll(Map.of("a", "A", "b", "B", "c", "C"));
      return map;
    }
  }

  private static final List<Consumer<Map<String, String>>> DROP_ALL =
      List.of(
          Map::clear,
          map -> map.values().clear(),
          map -> map.keySet().removeAll(map.keySet()),
          map -> map.entrySet().removeAll(map.entrySet()),
          map -> map.values().removeAll(List.of("A", "B", "C")),
          map -> map.keySet().retainAll(Set.of()),
          map -> map.replaceAll((key, value) -> key),
          map -> map.putAll(Map.of("a", "", "b", "", "c", "")));

  private final List<String> disposed = new ArrayList<>();
  private OwningMap<String, String> map;

  @ParameterizedTest
  @EnumSource
  void aDisposerThatThrowsDoesNotStopTheRest(Kind kind) {
    for (Consumer<Map<String, String>> dropAll : DROP_ALL) {
      map =
          kind.abc(
              value -> {
                throw new IllegalStateException(value);
              });

      Throwable thrown = catchThrowable(() -> dropAll.accept(map));

      assertThat(thrown.getSuppressed()).hasSize(2);
      assertThat(map.values()).doesNotContain("A", "B", "C");
    }
  }

  @ParameterizedTest
  @EnumSource
  void disposersRunAfterTheWholeChangeAndMayCallBackIn(Kind kind) {
    for (Consumer<Map<String, String>> dropAll : DROP_ALL) {
      map =
          kind.abc(
              value -> {
                assertThat(map.values()).doesNotContain("A", "B", "C");
                map.put("closed " + value, "");
              });

      dropAll.accept(map);

      assertThat(map).containsKeys("closed A", "closed B", "closed C");
    }
  }

  @ParameterizedTest
  @EnumSource
  void whatWasRemovedBeforeAFilterThrewIsDisposedOf(Kind kind) {
    map = kind.abc(disposed::add);

    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                map.values()
                    .removeIf(
                        value -> {
                          if (map.size() == 1) {
                            throw new IllegalStateException();
                          }
                          return true;
                        }));

    assertThat(disposed).hasSize(2).doesNotContainAnyElementsOf(map.values());
  }

  @ParameterizedTest
  @EnumSource
  void keptOrHandedBackValuesAreNotDisposedOf(Kind kind) {
    map = kind.abc(disposed::add);

    map.putAll(new OpenHashMap<>(map));
    map.replaceAll((key, value) -> value);
    map.merge("a", "unused", (old, given) -> old);
    map.putIfAbsent("a", "unused");
    map.entrySet().forEach(entry -> entry.setValue("new"));
    SerializableTester.reserialize(map).clear();

    assertThat(disposed).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void removingAValueOrAnEntryDropsIt(Kind kind) {
    map = kind.abc(disposed::add);

    map.values().remove("A");
    map.entrySet().remove(Map.entry("b", "B"));
    map.entrySet().remove(Map.entry("c", "other"));

    assertThat(disposed).containsExactly("A", "B");
  }

  @ParameterizedTest
  @EnumSource
  void onlyADeepCopyOwnsItsValues(Kind kind) {
    map = kind.abc(disposed::add);

    Map<String, String> deep = copy(value -> value + value);
    Map<String, String> shallow = copy(null);

    assertThat(deep).isEqualTo(Map.of("a", "AA", "b", "BB", "c", "CC"));
    assertThat(shallow).isEqualTo(map);
    deep.clear();
    shallow.clear();
    assertThat(disposed).containsExactlyInAnyOrder("AA", "BB", "CC");
    assertThat(map).hasSize(3);
  }

  @ParameterizedTest
  @EnumSource
  void aFailedDeepCopyDisposesOfItsCopiesButNotOfOriginals(Kind kind) {
    map = kind.abc(disposed::add);
    map.put("null", null);
    Iterator<UnaryOperator<String>> copiers =
        List.<UnaryOperator<String>>of(value -> value, value -> "copy").iterator();

    assertThatExceptionOfType(NoSuchElementException.class)
        .isThrownBy(() -> copy(value -> copiers.next().apply(value)));

    assertThat(disposed).containsExactly("copy");
    assertThat(copy(String::trim)).isEqualTo(map);
  }

  private Map<String, String> copy(UnaryOperator<String> copier) {
    if (map instanceof OpenHashMap<String, String> hash) {
      return copier == null ? hash.copy() : hash.copy(copier);
    }
    if (map instanceof BTreeMap<String, String> tree) {
      return copier == null ? tree.copy() : tree.copy(copier);
    }
    RadixTrie<String> trie = (RadixTrie<String>) map;
    return copier == null ? trie.copy() : trie.copy(copier);
  }

  @ParameterizedTest
  @EnumSource
  void anEntryNeverHitsAnotherKey(Kind kind) {
    map = kind.abc(disposed::add);
    List<Map.Entry<String, String>> entries = new ArrayList<>(map.entrySet());
    map.remove("a");
    for (int i = 0; i < 200; i++) {
      map.put("" + i, "filler");
    }

    entries.forEach(entry -> entry.setValue(entry.getValue() + "!"));

    map.values().removeIf("filler"::equals);
    assertThat(map).isEqualTo(Map.of("b", "B!", "c", "C!"));
  }

  @ParameterizedTest
  @EnumSource
  void aFunctionThatAddsOrRemovesKeysFailsFast(Kind kind) {
    List<Runnable> calls =
        List.of(
            () -> map.computeIfAbsent("x", key -> map.remove("a")),
            () -> map.compute("b", (key, old) -> map.remove("a")),
            () -> map.merge("b", "", (old, given) -> map.remove("a")),
            () -> map.replaceAll((key, old) -> map.remove("a")),
            () -> map.forEach((key, value) -> map.remove("a")));
    for (Runnable call : calls) {
      map = kind.abc(disposed::add);

      assertThatExceptionOfType(ConcurrentModificationException.class).isThrownBy(call::run);

      assertThat(map).isEqualTo(Map.of("b", "B", "c", "C"));
      assertThat(disposed).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource
  void viewsShareTheirMapsDisposal(Kind kind) {
    map = kind.abc(disposed::add);
    Traits traits = Traits.of(map);
    assertThat(traits.reads())
        .isEqualTo(kind == Kind.TRIE ? Traits.Reads.SHARED : Traits.Reads.OPTIMISTIC);
    for (Object view : List.of(map.keySet(), map.values(), map.entrySet())) {
      assertThat(Traits.of(view).reads()).isEqualTo(Traits.Reads.SHARED);
      assertThat(Traits.of(view).disposal()).isSameAs(traits.disposal());
    }

    traits.dropAll().run();

    assertThat(disposed).containsExactlyInAnyOrder("A", "B", "C");
  }
}
