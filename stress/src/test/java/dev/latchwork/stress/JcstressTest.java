package dev.latchwork.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.TestInfo;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.runners.TestList;

/** Runs every jcstress test of this module, or those that {@code -Dstress.only=REGEX} finds. */
class JcstressTest {
  /** A busy machine may keep two actors apart for a whole run, and then no race can show. */
  private static final int RUNS_TO_CATCH_A_FAULT = 5;

  @TestFactory
  Stream<DynamicTest> noForbiddenOutcomeAppears() throws Exception {
    Pattern only = Pattern.compile(System.getProperty("stress.only", ""));
    List<Case> cases = allCases().stream().filter(c -> only.matcher(c.name()).find()).toList();
    assertThat(cases).as("jcstress tests that match '%s'", only).isNotEmpty();

    Forks forks = new Forks();
    return cases.stream().map(c -> dynamicTest(c.name(), () -> c.check(forks)));
  }

  private static List<Case> allCases() throws ClassNotFoundException {
    List<Case> cases = new ArrayList<>();
    for (String name : new TreeSet<>(TestList.tests())) {
      TestInfo test = TestList.getInfo(name);
      Variants variants =
          variantsOf(Class.forName(test.binaryName(), false, JcstressTest.class.getClassLoader()));
      if (variants == null) {
        cases.add(new Case(test, "", false));
      } else {
        assertThat(variants.value()).as("variants of %s", name).isNotEmpty();
        Stream.of(variants.value()).forEach(v -> cases.add(new Case(test, v, false)));
        Stream.of(variants.broken()).forEach(v -> cases.add(new Case(test, v, true)));
      }
    }
    return cases;
  }

  private static Variants variantsOf(Class<?> test) {
    Variants own = test.getAnnotation(Variants.class);
    return own != null ? own : test.getNestHost().getAnnotation(Variants.class);
  }

  private record Case(TestInfo test, String variant, boolean broken) {
    String name() {
      return variant.isEmpty() ? test.name() : test.name() + ":" + variant;
    }

    void check(Forks forks) {
      List<String> forbidden = forbiddenOutcomes(forks);
      if (broken) {
        for (int run = 1; run < RUNS_TO_CATCH_A_FAULT && forbidden.isEmpty(); run++) {
          forbidden = forbiddenOutcomes(forks);
        }
        assertThat(forbidden).as("forbidden outcomes of %s, which is broken", name()).isNotEmpty();
      } else {
        assertThat(forbidden).as("forbidden outcomes of %s", name()).isEmpty();
      }
    }

    private List<String> forbiddenOutcomes(Forks forks) {
      List<String> forbidden = new ArrayList<>();
      Map<String, Long> counts = new TreeMap<>();
      for (TestResult result : forks.run(test, variant)) {
        assertThat(result.status()).as(() -> describe(result)).isEqualTo(Status.NORMAL);
        assertThat(result.getTotalCount()).as("samples of %s", name()).isPositive();
        result.getStateKeys().forEach(s -> counts.merge(s, result.getCount(s), Long::sum));
        if (!result.grading().isPassed) {
          forbidden.add(result.grading().failureMessages + " with " + result.getConfig().jvmArgs);
        }
      }
      StringBuilder line = new StringBuilder(name()).append(broken ? " (must fail)" : "");
      counts.forEach((outcome, count) -> line.append("  [" + outcome + "] " + count));
      System.out.println(line);
      return forbidden;
    }

    private String describe(TestResult result) {
      List<String> lines = new ArrayList<>(List.of(name() + " " + result.getConfig().jvmArgs));
      lines.addAll(result.getMessages());
      lines.addAll(result.getVmOut());
      lines.addAll(result.getVmErr());
      return String.join("\n", lines);
    }
  }
}
