package dev.latchwork.core.list;

import static dev.latchwork.core.list.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class ListAlgebraTest {
  private final List<String> first = List.of("c", "a", "c", "b");
  private final List<String> second = List.of("d", "c", "d");

  private static String marked(String element) {
    return element + "'";
  }

  @Test
  void resultsKeepOrderAndDuplicatesAndAreCopies() {
    assertEquals(
        List.of("c'", "a'", "c'", "b'", "d'", "d'"),
        ListAlgebra.union(new ArrayList<String>(), first, second, ListAlgebraTest::marked));
    assertEquals(
        List.of("a'", "b'"),
        ListAlgebra.difference(new ArrayList<String>(), first, second, ListAlgebraTest::marked));
    assertEquals(
        List.of("c'", "c'"),
        ListAlgebra.intersection(new ArrayList<String>(), first, second, ListAlgebraTest::marked));
  }

  @Test
  void targetMayBeASourceAndNullsAreNotCopied() {
    HandleList<String> list = new HandleList<>(Arrays.asList("a", null));
    ListAlgebra.copyInto(list, list, ListAlgebraTest::marked);
    assertThat(list).containsExactly("a", null, "a'", null);
  }

  @Test
  void setSuppliesItsOwnEquality() {
    Set<String> anyCase = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    anyCase.add("C");
    assertEquals(
        List.of("a", "b"), ListAlgebra.difference(new ArrayList<String>(), first, anyCase, e -> e));
  }

  @Test
  void copiesMadeBeforeAFailureAreInTheTarget() {
    List<String> target = new ArrayList<>();
    refused(
        NumberFormatException.class,
        "x",
        () -> ListAlgebra.copyInto(target, List.of("01", "x"), e -> Integer.valueOf(e).toString()));
    assertThat(target).containsExactly("1");
  }

  @Test
  void compareIsLexicographic() {
    assertThat(ListAlgebra.compare(first, second, null)).isNegative();
    assertThat(ListAlgebra.compare(first, second, Comparator.reverseOrder())).isPositive();
    assertThat(ListAlgebra.compare(first, first.subList(0, 2), null)).isPositive();
    assertThat(ListAlgebra.compare(first, new HandleList<>(first), null)).isZero();
  }
}
