package dev.latchwork.concurrent.internal.observe;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Threshold;
import org.jspecify.annotations.Nullable;

/** The JFR events of one call. This class is loaded only if the runtime has JFR. */
final class LockEvents {
  private final LongWait wait = new LongWait();
  private final LongHold hold = new LongHold();
  private boolean entered;

  private LockEvents() {}

  /** Whether this JVM has ever started a recording. */
  static boolean mayBeRecorded() {
    return FlightRecorder.isInitialized();
  }

  /** Starts timing a wait. */
  static LockEvents arrive() {
    LockEvents events = new LockEvents();
    events.wait.begin();
    return events;
  }

  void enter() {
    entered = true;
    wait.end();
    hold.begin();
  }

  void leave() {
    hold.end();
  }

  /** Called after the unlock, since taking a stack trace is slow. */
  void commit(String name, boolean write, boolean waited) {
    if (!entered) {
      wait.end();
    }
    if (waited && wait.shouldCommit()) {
      wait.describe(name, write);
      wait.commit();
    }
    if (entered && hold.shouldCommit()) {
      hold.describe(name, write);
      hold.commit();
    }
  }

  @Category("Latchwork")
  @Threshold("10 ms")
  abstract static class LockEvent extends Event {
    @Label("Lock Name")
    @Nullable String name;

    @Label("Write")
    boolean write;

    final void describe(String name, boolean write) {
      this.name = name;
      this.write = write;
    }
  }

  @Name("dev.latchwork.LongWait")
  @Label("Long Lock Wait")
  @Description("A thread waited for a metered container's lock")
  static final class LongWait extends LockEvent {}

  @Name("dev.latchwork.LongHold")
  @Label("Long Lock Hold")
  @Description("A thread held a metered container's lock")
  static final class LongHold extends LockEvent {}
}
