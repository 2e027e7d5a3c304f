package dev.latchwork.stress.soak;

import dev.latchwork.stress.service.Theme;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Follows each theme from its opening, through its leases, to its disposal. Thread-safe. */
final class ThemeLedger {
  /** The open themes, and how many threads are using each. */
  private final Map<Theme, Integer> users = new ConcurrentHashMap<>();

  /** Exact at any moment, as the map's size is not. */
  private final AtomicInteger open = new AtomicInteger();

  private final Evidence evidence;
  private final int mostOpen;

  ThemeLedger(Evidence evidence, int mostOpen) {
    this.evidence = evidence;
    this.mostOpen = mostOpen;
  }

  void open(Theme theme) {
    users.put(theme, 0);
    evidence.expectAtMost("open themes", mostOpen, open.incrementAndGet());
  }

  String use(Theme theme, Supplier<String> work) {
    if (users.computeIfPresent(theme, (same, count) -> count + 1) == null) {
      evidence.fail(Check.UNDER_LEASE, "theme " + theme.name() + " is disposed of, yet leased");
    }
    try {
      return work.get();
    } finally {
      users.computeIfPresent(theme, (same, count) -> count - 1);
    }
  }

  void dispose(Theme theme) {
    Integer count = users.remove(theme);
    if (count == null) {
      evidence.fail(Check.DISPOSED_TWICE, "theme " + theme.name() + " was disposed of again");
      return;
    }
    open.decrementAndGet();
    if (count > 0) {
      evidence.fail(Check.UNDER_LEASE, "theme " + theme.name() + " was disposed of while in use");
    }
  }

  /** Call when the cache is closed, and so is every lease. */
  void checkAllDisposed() {
    if (open.get() != 0) {
      evidence.fail(Check.LOST, "themes that were never disposed of: " + open.get());
    }
  }
}
