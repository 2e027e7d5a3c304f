package dev.latchwork.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import junit.framework.Test;
import junit.framework.TestCase;
import junit.framework.TestFailure;
import junit.framework.TestResult;
import junit.framework.TestSuite;
import org.junit.jupiter.api.DynamicTest;

/**
 * Runs Guava testlib's suites under Jupiter. Each suite is one test, because reporting its tens of
 * thousands of cases one by one takes longer than running them.
 */
public final class ContractSuites {
  private static final int FAILURES_SHOWN = 5;

  /** Set for mutation testing, which runs a suite once for every mutant that it reaches. */
  private static final boolean BRIEF = Boolean.getBoolean("contract.brief");

  private static final int BRIEF_CASES = 2000;

  private ContractSuites() {}

  /** Returns one test per suite, for a {@code @TestFactory} method. */
  public static Stream<DynamicTest> of(TestSuite... suites) {
    return Stream.of(suites).map(s -> DynamicTest.dynamicTest(s.getName(), () -> run(s)));
  }

  /** Runs a suite, and fails if it is empty or any of its cases fails. */
  public static void run(TestSuite suite) {
    TestResult result = new TestResult();
    if (BRIEF) {
      runBriefly(suite, result);
    } else {
      suite.run(result);
    }
    assertThat(result.runCount()).as("cases in %s", suite.getName()).isPositive();

    List<TestFailure> failures = Collections.list(result.errors());
    failures.addAll(Collections.list(result.failures()));
    if (!failures.isEmpty()) {
      StringBuilder message = new StringBuilder();
      message.append(failures.size()).append(" of ").append(result.runCount()).append(" failed:");
      failures.stream().limit(FAILURES_SHOWN).forEach(f -> message.append("\n  ").append(f));
      throw new AssertionError(message.toString(), failures.get(0).thrownException());
    }
  }

  /** Runs a seeded choice of cases up to the first failure, without the exhaustive iterator one. */
  private static void runBriefly(TestSuite suite, TestResult result) {
    List<TestCase> cases = new ArrayList<>();
    collect(suite, cases);
    Collections.shuffle(cases, new Random(0));
    for (TestCase test : cases.subList(0, Math.min(cases.size(), BRIEF_CASES))) {
      if (result.wasSuccessful() && !test.getName().startsWith("testListIterator_fully")) {
        test.run(result);
      }
    }
  }

  private static void collect(Test test, List<TestCase> cases) {
    if (test instanceof TestSuite suite) {
      Collections.list(suite.tests()).forEach(part -> collect(part, cases));
    } else {
      cases.add((TestCase) test);
    }
  }
}
