package dev.latchwork.concurrent.internal.observe;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Every watched lock, held weakly, and the meter for each name that is in use. Collected locks are
 * swept out on each use of the registry.
 */
public final class WatchRegistry {
  /*
   * LOCK is a monitor, because the JVM releases one even when the stack overflows. Any call can
   * overflow, so the list and the counts change only in runs of statements that make none. A meter
   * in METERS that has no container counts as absent. Subscribers hear after LOCK is released.
   */
  private static final Object LOCK = new Object();
  private static final Map<String, Meter> METERS = new HashMap<>();
  private static final ReferenceQueue<Watch> COLLECTED = new ReferenceQueue<>();

  private static @Nullable Membership newest;

  /** Taken from {@link #COLLECTED}, and not yet removed. */
  private static @Nullable Membership swept;

  private WatchRegistry() {}

  /** One lock's place in the registry. */
  static final class Membership extends WeakReference<Watch> {
    final @Nullable Meter meter;
    private @Nullable Membership older;
    private @Nullable Membership newer;
    private boolean listed;

    private Membership(Watch watch, @Nullable Meter meter) {
      super(watch, COLLECTED);
      this.meter = meter;
    }
  }

  /** Adds a lock, and joins it to the meter of that name unless the name is null. */
  static Membership enrol(Watch watch, @Nullable String name) {
    if (name != null) {
      queueIfAllCollected(name);
    }
    sweep();
    Membership member;
    synchronized (LOCK) {
      Meter meter = name == null ? null : METERS.computeIfAbsent(name, Meter::new);
      watch.pulse = meter == null ? null : pulseOf(meter);
      member = new Membership(watch, meter);
      member.listed = true;
      member.older = newest;
      if (newest != null) {
        newest.newer = member;
      }
      newest = member;
      if (meter != null) {
        int before = meter.containers;
        meter.containers = before + 1;
      }
    }
    if (name != null) {
      Subscription.updateAll(name);
    }
    return member;
  }

  /**
   * The JVM queues what it has collected a little later. A successor must not inherit its figures.
   */
  private static void queueIfAllCollected(String name) {
    synchronized (LOCK) {
      Meter meter = METERS.get(name);
      if (meter != null && meter.pulse.refersTo(null)) {
        for (Membership member = newest; member != null; member = member.older) {
          if (member.refersTo(null)) {
            member.enqueue();
          }
        }
      }
    }
  }

  private static Object pulseOf(Meter meter) {
    Object pulse = meter.pulse.get();
    if (pulse == null) {
      pulse = new Object();
      meter.pulse = new WeakReference<>(pulse);
    }
    return pulse;
  }

  /** Removes a lock, unless it is gone already. */
  static void withdraw(Membership member) {
    synchronized (LOCK) {
      remove(member);
    }
    announce(member);
    sweep();
  }

  /** Removes the locks that have been collected. */
  public static void sweep() {
    while (true) {
      Membership gone;
      synchronized (LOCK) {
        if (swept == null) {
          swept = (Membership) COLLECTED.poll();
        }
        gone = swept;
        if (gone == null) {
          break;
        }
        remove(gone);
        swept = null;
      }
      announce(gone);
    }
  }

  private static void remove(Membership member) {
    if (!member.listed) {
      return;
    }
    member.listed = false;
    if (member.older != null) {
      member.older.newer = member.newer;
    }
    if (member.newer == null) {
      newest = member.older;
    } else {
      member.newer.older = member.older;
    }
    member.older = null;
    member.newer = null;
    Meter meter = member.meter;
    if (meter != null) {
      int before = meter.containers;
      meter.containers = before - 1;
      if (before == 1) {
        METERS.remove(meter.name);
      }
    }
  }

  private static void announce(Membership gone) {
    if (gone.meter != null && gone.meter.containers == 0) {
      Subscription.updateAll(gone.meter.name);
    }
  }

  /** Returns the meter that has this name now, without sweeping. */
  static @Nullable Meter meter(String name) {
    synchronized (LOCK) {
      Meter meter = METERS.get(name);
      return meter == null || meter.containers == 0 ? null : meter;
    }
  }

  /** Returns the meters in order of name. */
  public static List<Meter> meters() {
    sweep();
    List<Meter> meters;
    synchronized (LOCK) {
      meters = new ArrayList<>(METERS.values());
    }
    meters.removeIf(meter -> meter.containers == 0);
    meters.sort(Comparator.comparing(meter -> meter.name));
    return meters;
  }

  /** Returns the watched locks, oldest first. */
  public static List<Watch> watches() {
    sweep();
    List<Watch> watches = new ArrayList<>();
    synchronized (LOCK) {
      for (Membership member = newest; member != null; member = member.older) {
        Watch watch = member.get();
        if (watch != null) {
          watches.add(watch);
        }
      }
    }
    Collections.reverse(watches);
    return watches;
  }
}
