package dev.latchwork.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Edits a small module, and compares it with what it was. */
class CheckApiTest {
  private static final Map<String, String> MODULE =
      Map.of(
          "module-info",
          "module m { exports p; exports q; }",
          "p/Box",
          """
          package p;
          import java.util.*;
          public final class Box<E> extends Middle<E, List<E>> {
            public Box() {}
            public void own() {}
            public E first() { return null; }
            @Override public String toString() { return ""; }
          }
          abstract class Middle<E, C> extends Base<C> implements Cloneable, Mixin {
            public void near() {}
            public <R> R pick(R choice) { return choice; }
            public <K, V> Map<K, V> table() { return null; }
            void helper() {}
          }
          abstract class Base<T> {
            public static final int LIMIT = 1;
            public enum Order { UP, DOWN }
            public final int far() { return 0; }
            public final T contents() { return null; }
            public final void fill(Set<String> names) {}
            public static void shared() {}
          }
          interface Mixin { default void mixed() {} }
          interface Unrelated { class Nested {} }
          """,
          "p/Open",
          """
          package p;
          public /* unsealed */ interface Open { void call(); }
          enum Kind implements Open { ONE; public void call() {} public void more() {} }
          """,
          "p/Closed",
          """
          package p;
          public sealed interface Closed permits Only, Spare { /* closed */ }
          abstract non-sealed class Only implements Closed {}
          abstract non-sealed class Spare implements Closed {}
          """,
          "p/Shelf",
          """
          package p;
          public final class Shelf<E> extends Frame<E> {
            @Override public int size() { return 0; }
          }
          """,
          "p/Frame",
          """
          package p;
          import java.util.*;
          /* hidden */ abstract class Frame<T> extends Stand<T> implements RandomAccess /* only */ {
            Frame() {}
            public static void stock() {}
            public T top() { return null; }
            public void load(List<T> items) {}
          }
          abstract class Stand<S> extends AbstractList<S> { @Override
            public S get(int index) { return null; }
            public void steady() {}
          }
          """,
          "q/Other",
          "package q; public class Other { protected void hook() {} }",
          "p/internal/Secret",
          "package p.internal; public class Secret { public void secret() {} }");

  /** Makes the superclass of {@code Shelf} public and sealed. */
  private static final Map<String, String> PUBLISHED =
      Map.of("/* hidden */", "public sealed", "/* only */", "permits Shelf");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public void own         | void own                | p.Box.own(): METHOD_REMOVED
          public Box()            | public Box(int size)    | CONSTRUCTOR_REMOVED
          near()                  | nearer()                | p.Box.near(): METHOD_REMOVED
          far()                   | farther()               | p.Box.far(): METHOD_REMOVED
          int far                 | long far                | p.Box.far(): METHOD_RETURN_TYPE_CHANGED
          far()                   | far() throws Exception  | METHOD_NOW_THROWS_CHECKED_EXCEPTION
          Set<String>             | Set<Integer>            | METHOD_PARAMETER_GENERICS_CHANGED
          Middle<E, List<E>>      | Middle<E, Set<E>>       | p.Box.contents
          static void shared      | void shared             | METHOD_NO_LONGER_STATIC
          mixed()                 | stirred()               | p.Box.mixed(): METHOD_REMOVED
          LIMIT                   | MOST                    | p.Box.LIMIT: FIELD_REMOVED
          UP, DOWN                | UP                      | DOWN: FIELD_REMOVED
          'Cloneable, '           | ''                      | INTERFACE_REMOVED
          void call();            | void call(); void more();| METHOD_ADDED_TO_INTERFACE
          public class Other      | public final class Other | NOT_EXTENDABLE
          protected void hook     | void hook               | q.Other.hook(): METHOD_REMOVED
          exports q;              | ''                      | q.Other: CLASS_REMOVED
          exports q;              | exports q to java.sql;  | q.Other: CLASS_REMOVED
          /* unsealed */          | sealed                  | p.Open: CLASS_NOW_NOT_EXTENDABLE
          Middle<E, List<E>>      | Middle<E, List<String>> | p.Box.contents
          R pick(R                | Object pick(R           | p.Box.pick
          Map<K, V>               | Map<V, K>               | p.Box.table
          E first()               | Object first()          | p.Box.first
          """)
  void findsABreak(String before, String after, String report) throws Exception {
    assertThat(breaks(before, after)).anyMatch(line -> line.contains(report));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public Box() {}         | public Box() {} public Box(int size) {} public void more() {}
          void helper() {}        | public void inherited() {}
          Middle                  | Renamed
          'class Middle<E, C> extends Base<C>' | 'class Middle<E, X> extends Base<X>'
          public void near        | public final void near
          void call();            | void call(); default void more() {}
          /* closed */            | void more();
          /* closed */            | default void more() {}
          Only                    | Sole
          secret()                | changed()
          class Nested {}         | ''
          @Override public String toString | String text
          """)
  void allowsAnAdditionOrAHiddenChange(String before, String after) throws Exception {
    assertThat(breaks(before, after)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Frame() {}              | Frame() {}
          Stand                   | Trestle
          public T top            | public final T top
          Frame() {}              | Frame() {} public abstract int size(); public void more() {}
          extends Stand<T> implements RandomAccess permits Shelf { | extends AbstractList<T> implements RandomAccess permits Shelf { public T get(int index) { return null; } public void steady() {}
          """)
  void allowsAHiddenSuperclassToBecomePublicAndSealed(String before, String after)
      throws Exception {
    assertThat(breaks(Map.of(), publishedWith(before, after))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          top()                   | peak()                  | p.Shelf.top(): METHOD_REMOVED
          public T top            | T top                   | p.Shelf.top(): METHOD_REMOVED
          public T top            | protected T top         | p.Shelf.top(): METHOD_REMOVED
          steady()                | still()                 | p.Shelf.steady(): METHOD_REMOVED
          T top()                 | Object top()            | p.Shelf.top
          top()                   | top() throws Exception  | p.Shelf.top(): METHOD_NOW_THROWS
          load(List<T>            | load(List<String>       | p.Shelf.load
          extends Frame<E>        | extends Frame<String>   | p.Shelf.top
          static void stock       | void stock              | p.Shelf.stock(): METHOD_NO_LONGER_STATIC
          implements RandomAccess | ''                      | RandomAccess: INTERFACE_REMOVED
          AbstractList<S> { @Override | AbstractCollection<S> { public Iterator<S> iterator() { return null; } | p.Shelf: SUPERCLASS
          """)
  void findsWhatIsLostAsASuperclassBecomesPublic(String before, String after, String report)
      throws Exception {
    assertThat(breaks(Map.of(), publishedWith(before, after)))
        .anyMatch(line -> line.contains(report));
  }

  @Test
  void allowsAMethodToMoveBetweenSuperclassesButNotDownFromAPublicOne() throws Exception {
    Map<String, String> raised = publishedWith("public static void stock() {}", "");
    raised.put("public void steady() {}", "public void steady() {} public static void stock() {}");
    assertThat(breaks(PUBLISHED, raised)).isEmpty();

    Map<String, String> lowered = publishedWith("public static void stock() {}", "");
    lowered.put("extends Frame<E> {", "extends Frame<E> { public static void stock() {}");
    assertThat(breaks(PUBLISHED, lowered))
        .anyMatch(line -> line.contains("p.Frame.stock(): METHOD_REMOVED"));
  }

  @Test
  void allowsASuperclassThatNarrowsAnInterfacesResultToBecomePublic() throws Exception {
    Map<String, String> narrowing =
        Map.of(
            "implements RandomAccess", "implements java.util.function.Supplier<String>",
            "Frame() {}", "Frame() {} public String get() { return null; }");
    Map<String, String> published = new HashMap<>(narrowing);
    published.putAll(PUBLISHED);
    assertThat(breaks(narrowing, published)).isEmpty();

    Map<String, String> opened = new HashMap<>(published);
    opened.put("public final class Shelf", "public non-sealed class Shelf");
    assertThat(breaks(narrowing, opened)).isEmpty();

    published.put("Frame() {}", "Frame() {} public Object get() { return null; }");
    published.put("implements RandomAccess", "implements java.util.function.Supplier<Object>");
    assertThat(breaks(narrowing, published)).anyMatch(line -> line.contains("p.Shelf.get"));
  }

  @Test
  void findsThatAPublicSuperclassIsHiddenAgain() throws Exception {
    assertThat(breaks(PUBLISHED, Map.of()))
        .anyMatch(line -> line.contains("p.Frame: CLASS_REMOVED"));
  }

  @Test
  void allowsASealedInterfaceToPermitOtherClasses() throws Exception {
    Map<String, String> edits =
        Map.of(
            "permits Only, Spare", "permits Only, Frame",
            "non-sealed class Spare implements Closed", "class Spare",
            "implements RandomAccess /* only */", "implements RandomAccess, Closed permits Shelf",
            "/* hidden */", "public sealed");
    assertThat(breaks(Map.of(), edits)).isEmpty();
  }

  @Test
  void refusesToCompareNothing() {
    List<String> empty = List.of(folder.toString());
    assertThatThrownBy(() -> CheckApi.breaks(empty, empty, folder))
        .hasMessageContaining("exports a public class");
  }

  private List<String> breaks(String before, String after) throws Exception {
    return breaks(Map.of(), Map.of(before, after));
  }

  private List<String> breaks(Map<String, String> oldEdits, Map<String, String> newEdits)
      throws Exception {
    return CheckApi.breaks(compile("old", oldEdits), compile("new", newEdits), folder);
  }

  private static Map<String, String> publishedWith(String before, String after) {
    Map<String, String> edits = new LinkedHashMap<>(PUBLISHED);
    edits.put(before, after);
    return edits;
  }

  private List<String> compile(String prefix, Map<String, String> edits) throws IOException {
    Path side = Files.createTempDirectory(folder, prefix);
    Map<String, String> sources = new HashMap<>(MODULE);
    edits.forEach(
        (before, after) -> {
          assertThat(sources.values()).anyMatch(source -> source.contains(before));
          sources.replaceAll((name, source) -> source.replace(before, after));
        });
    String classes = side.resolve("classes").toString();
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", classes));
    for (var source : sources.entrySet()) {
      Path file = side.resolve(source.getKey() + ".java");
      Files.createDirectories(file.getParent());
      arguments.add(Files.writeString(file, source.getValue()).toString());
    }
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    assertThat(javac.run(System.out, System.err, arguments.toArray(String[]::new))).isZero();
    return List.of(classes);
  }
}
