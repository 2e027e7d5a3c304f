package dev.latchwork.stress.soak;

import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;

/** The faults that have fired and the checks that have failed. Thread-safe, and bounded in size. */
@SuppressWarnings("EnumOrdinal") // The ordinals only index an array of this class.
final class Evidence {
  /** One way in which a check failed. */
  record Finding(Check check, String detail) implements Serializable {}

  private static final int KEPT_PER_CHECK = 3;

  private final AtomicLongArray fired = new AtomicLongArray(Fault.values().length);
  private final List<Finding> findings = new ArrayList<>();
  private boolean sealed;

  void fire(Fault fault) {
    fired.incrementAndGet(fault.ordinal());
  }

  Map<Fault, Long> fired() {
    Map<Fault, Long> counts = new EnumMap<>(Fault.class);
    for (Fault fault : Fault.values()) {
      counts.put(fault, fired.get(fault.ordinal()));
    }
    return counts;
  }

  synchronized void fail(Check check, String detail) {
    Finding finding = new Finding(check, detail);
    if (!sealed && details(check).size() < KEPT_PER_CHECK && !findings.contains(finding)) {
      findings.add(finding);
    }
  }

  /** Takes no more findings. */
  synchronized void seal() {
    sealed = true;
  }

  void unexpected(Throwable failure) {
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    fail(Check.UNEXPECTED, trace.toString());
  }

  /** Fails as a loss if there are too few of something, and as a duplicate if too many. */
  void expect(String what, long expected, long actual) {
    if (actual != expected) {
      fail(
          actual < expected ? Check.LOST : Check.DUPLICATED,
          what + ": expected " + expected + ", but found " + actual);
    }
  }

  void expectAtMost(String what, long most, long actual) {
    if (actual > most) {
      fail(Check.BOUND, what + ": expected at most " + most + ", but found " + actual);
    }
  }

  synchronized List<String> details(Check check) {
    return findings.stream().filter(each -> each.check() == check).map(Finding::detail).toList();
  }

  synchronized List<Finding> findings() {
    return List.copyOf(findings);
  }

  synchronized boolean isClean() {
    return findings.isEmpty();
  }
}
