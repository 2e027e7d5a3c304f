package dev.latchwork.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
          public sealed interface Closed { /* closed */ }
          abstract non-sealed class Only implements Closed {}
          """,
          "q/Other",
          "package q; public class Other { protected void hook() {} }",
          "p/internal/Secret",
          "package p.internal; public class Secret { public void secret() {} }");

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
          secret()                | changed()
          class Nested {}         | ''
          @Override public String toString | String text
          """)
  void allowsAnAdditionOrAHiddenChange(String before, String after) throws Exception {
    assertThat(breaks(before, after)).isEmpty();
  }

  @Test
  void refusesToCompareNothing() {
    List<String> empty = List.of(folder.toString());
    assertThatThrownBy(() -> CheckApi.breaks(empty, empty, folder))
        .hasMessageContaining("exports a public class");
  }

  private List<String> breaks(String before, String after) throws Exception {
    assertThat(MODULE.values()).anyMatch(source -> source.contains(before));
    return CheckApi.breaks(compile("old", before, before), compile("new", before, after), folder);
  }

  private List<String> compile(String side, String before, String after) throws IOException {
    String classes = folder.resolve(side + "-classes").toString();
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", classes));
    for (var source : MODULE.entrySet()) {
      Path file = folder.resolve(side).resolve(source.getKey() + ".java");
      Files.createDirectories(file.getParent());
      arguments.add(Files.writeString(file, source.getValue().replace(before, after)).toString());
    }
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    assertThat(javac.run(System.out, System.err, arguments.toArray(String[]::new))).isZero();
    return List.of(classes);
  }
}
