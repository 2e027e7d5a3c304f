package dev.latchwork.concurrent.internal.observe;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one listener in step with the registry's meters.
 *
 * <p>A listener runs the user's code, such as a Micrometer filter or an MBean server's listener, so
 * it is called with no lock held, and no thread ever waits for it. A thread that finds another
 * telling it of the same name leaves the news to that one, which looks again before it stops.
 */
public final class Subscription {
  private static final Set<Subscription> OPEN = new CopyOnWriteArraySet<>();

  private final MeterListener listener;

  /** Guarded by this object's monitor. */
  private final Map<String, Told> byName = new HashMap<>();

  /** Set if an error cut an update short, so that the next one goes over every name. */
  private volatile boolean behind;

  /** What the listener knows of one name. Only the thread that set {@code busy} uses the rest. */
  private static final class Told {
    volatile boolean busy;
    @Nullable Meter meter;
    boolean inFull;
  }

  /** Creates a subscription that is closed. */
  public Subscription(MeterListener listener) {
    this.listener = listener;
  }

  /** Says whether the listener is to know the meters. It calls nobody: {@link #catchUp} does. */
  public void setOpen(boolean open) {
    if (open) {
      OPEN.add(this);
    } else {
      OPEN.remove(this);
    }
  }

  /** Tells the listener of the present meters if this is open, and that all are gone if not. */
  public void catchUp() {
    behind = false;
    List<String> names;
    synchronized (this) {
      names = new ArrayList<>(byName.keySet());
    }
    WatchRegistry.meters().forEach(meter -> names.add(meter.name));
    names.forEach(this::update);
  }

  static void updateAll(String name) {
    for (Subscription subscription : OPEN) {
      if (subscription.behind) {
        subscription.catchUp();
      }
      subscription.update(name);
    }
  }

  private void update(String name) {
    Told claimed = null;
    try {
      while (true) {
        Meter present;
        synchronized (this) {
          if (claimed == null) {
            Told told = byName.computeIfAbsent(name, unused -> new Told());
            if (told.busy) {
              return;
            }
            told.busy = true;
            claimed = told;
          }
          present = OPEN.contains(this) ? WatchRegistry.meter(name) : null;
          if (present == claimed.meter && (present == null || claimed.inFull)) {
            if (present == null) {
              byName.remove(name);
            }
            claimed.busy = false;
            claimed = null;
            return;
          }
        }
        tell(claimed, present);
      }
    } finally {
      // No call here, since this has to run when the stack has overflowed.
      if (claimed != null) {
        claimed.busy = false;
        behind = true;
      }
    }
  }

  /** Takes one step towards the present: retires the meter last told of, or else adds the new. */
  private void tell(Told told, @Nullable Meter present) {
    Meter former = told.meter;
    told.inFull = false;
    try {
      if (former != null) {
        listener.removed(former);
      } else if (present != null) {
        told.meter = present;
        listener.added(present);
      }
    } catch (RuntimeException | LinkageError failure) {
      // A container must work even where its figures cannot be published.
      System.getLogger("dev.latchwork")
          .log(System.Logger.Level.WARNING, "cannot publish a lock's figures", failure);
    }
    told.meter = former == null ? present : null;
    told.inFull = true;
  }
}
