package dev.latchwork.stress.soak;

import dev.latchwork.stress.service.Session;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/**
 * Follows each session from its opening to its disposal. Thread-safe. It remembers only the open
 * ones, which is enough: to dispose of any other is to dispose of it again.
 */
final class SessionLedger {
  private final Set<String> open = ConcurrentHashMap.newKeySet();
  private final LongAdder opened = new LongAdder();
  private final LongAdder disposed = new LongAdder();
  private final Evidence evidence;

  SessionLedger(Evidence evidence) {
    this.evidence = evidence;
  }

  void open(Session session) {
    opened.increment();
    if (!open.add(session.id())) {
      evidence.fail(Check.DUPLICATED, "the block that opens " + session.id() + " ran twice");
    }
  }

  void dispose(Session session) {
    disposed.increment();
    if (!open.remove(session.id())) {
      evidence.fail(Check.DISPOSED_TWICE, "session " + session.id() + " was disposed of again");
    }
  }

  /**
   * Compares the open sessions with those in a store that is locked or closed.
   *
   * @param inTransit how many may have been dropped by threads that have yet to run the disposer
   */
  void reconcile(List<Session> stored, int inTransit) {
    Set<String> seen = new HashSet<>();
    for (Session session : stored) {
      if (!seen.add(session.id())) {
        evidence.fail(Check.DUPLICATED, "session " + session.id() + " is stored twice");
      } else if (!open.contains(session.id())) {
        evidence.fail(Check.DUPLICATED, "session " + session.id() + " is disposed of, yet stored");
      }
    }
    List<String> missing = open.stream().filter(id -> !seen.contains(id)).toList();
    if (missing.size() > inTransit) {
      evidence.fail(
          Check.LOST,
          "sessions neither stored nor disposed of: "
              + missing.size()
              + ", such as "
              + missing.get(0));
    }
  }

  long opened() {
    return opened.sum();
  }

  long disposed() {
    return disposed.sum();
  }
}
