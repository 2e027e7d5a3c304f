package dev.latchwork.outside;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.LockedList;
import dev.latchwork.concurrent.diagnostics.Diagnostics;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import java.lang.management.ManagementFactory;
import java.util.LinkedList;
import java.util.List;
import java.util.logging.LogManager;
import javax.management.ObjectName;

/** A user's program, in a package of its own so that the library can be on the module path. */
public final class MeteringProgram {
  private MeteringProgram() {}

  /** Takes the steps that the arguments name. */
  public static void main(String[] steps) throws Exception {
    LockedList<Integer> kept = null;
    for (String step : steps) {
      switch (step) {
        case "meter" -> kept = meter();
        case "check" -> use(Locks.adaptive().checked());
        case "on", "off" -> Diagnostics.publishToJmx(step.equals("on"));
        case "published", "unpublished" -> expect(Jmx.hasBean() == step.equals("published"), step);
        case "log" -> Logging.installOwnManager();
        case "named" -> expect(Locked.class.getModule().isNamed(), step);
        default -> throw new IllegalArgumentException(step);
      }
    }
    if (kept != null) {
      kept.destroy();
      expect(Diagnostics.snapshot("jobs").isEmpty(), "the figures go with the container");
    }
  }

  private static LockedList<Integer> meter() {
    use(Locks.monitor().metered().checked());
    LockedList<Integer> jobs = use(Locks.adaptive().named("jobs").metered());
    expect(Diagnostics.snapshot("jobs").orElseThrow().writes() == 2, "two writes");
    expect(Diagnostics.report().contains("jobs"), "a row in the report");
    expect(jobs.read(held -> Diagnostics.dump().contains("jobs")), "a place in the dump");
    return jobs;
  }

  private static LockedList<Integer> use(LockStrategy strategy) {
    LockedList<Integer> list = Locked.list(new LinkedList<>(), strategy);
    list.add(1);
    list.update(held -> held.add(2));
    expect(list.equals(List.of(1, 2)), "both elements");
    return list;
  }

  private static void expect(boolean holds, String what) {
    if (!holds) {
      throw new AssertionError("expected " + what);
    }
  }

  private static final class Jmx {
    static boolean hasBean() throws Exception {
      return ManagementFactory.getPlatformMBeanServer()
          .isRegistered(new ObjectName("dev.latchwork:type=Lock,name=jobs"));
    }
  }

  private static final class Logging {
    static void installOwnManager() {
      System.setProperty("java.util.logging.manager", OwnLogManager.class.getName());
      expect(LogManager.getLogManager() instanceof OwnLogManager, "the server's own log manager");
    }
  }

  /** Can be installed only until something has used {@code java.util.logging}. */
  public static final class OwnLogManager extends LogManager {}
}
