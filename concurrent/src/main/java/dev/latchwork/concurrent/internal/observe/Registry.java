package dev.latchwork.concurrent.internal.observe;

import dev.latchwork.core.list.HandleList;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.management.ListenerNotFoundException;
import javax.management.NotificationEmitter;
import javax.management.NotificationListener;
import org.jspecify.annotations.Nullable;

/**
 * Every watched lock, held weakly, and the meter for each name that is in use.
 *
 * <p>Collected locks are swept out on each use of the registry and after each garbage collection.
 * The JVM announces those on a thread that it has anyway, so the library needs none. It listens
 * only while there are locks, so it does not pin the class loader of an application that has
 * stopped.
 */
public final class Registry {
  // Guards everything below. Not a monitor, which would pin a virtual thread inside a listener.
  private static final ReentrantLock LOCK = new ReentrantLock();
  private static final HandleList<Entry> ENTRIES = new HandleList<>();
  private static final Map<String, Meter> METERS = new TreeMap<>();
  private static final List<Listener> LISTENERS = new CopyOnWriteArrayList<>();

  private static final ReferenceQueue<Watch> COLLECTED = new ReferenceQueue<>();
  private static final NotificationListener SWEEPER = (notification, handback) -> update(() -> {});

  private Registry() {}

  /** Hears, under the registry's lock, when a name comes into use and when it goes out of use. */
  public interface Listener {
    /** The first lock with this name has been made. */
    void added(Meter meter);

    /** The last lock with this name is gone. */
    void removed(Meter meter);
  }

  static final class Entry extends WeakReference<Watch> {
    final @Nullable Meter meter;
    private final HandleList.Handle<Entry> item;

    private Entry(Watch watch, @Nullable Meter meter) {
      super(watch, COLLECTED);
      this.meter = meter;
      item = ENTRIES.insertLast(this);
    }
  }

  /** Adds a lock, and joins it to the meter of that name unless the name is null. */
  static Entry enrol(Watch watch, @Nullable String name) {
    return query(
        () -> {
          Meter meter = name == null ? null : METERS.computeIfAbsent(name, Meter::new);
          Entry entry = new Entry(watch, meter);
          if (ENTRIES.size() == 1) {
            listenToCollectors(true);
          }
          if (meter != null && meter.containers.incrementAndGet() == 1) {
            tell(listener -> listener.added(meter));
          }
          return entry;
        });
  }

  static void withdraw(Entry entry) {
    update(() -> remove(entry));
  }

  private static void remove(Entry entry) {
    if (!ENTRIES.owns(entry.item)) {
      return;
    }
    ENTRIES.delete(entry.item);
    if (ENTRIES.isEmpty()) {
      listenToCollectors(false);
    }
    Meter meter = entry.meter;
    if (meter != null && meter.containers.decrementAndGet() == 0) {
      METERS.remove(meter.name);
      tell(listener -> listener.removed(meter));
    }
  }

  /** Returns the meters in order of name. */
  public static List<Meter> meters() {
    return query(() -> List.copyOf(METERS.values()));
  }

  /** Returns the watched locks, oldest first. */
  public static List<Watch> watches() {
    return query(() -> ENTRIES.stream().map(Entry::get).filter(Objects::nonNull).toList());
  }

  /** Tells a listener of the present meters, and from now on of every change. */
  public static void subscribe(Listener listener) {
    update(
        () -> {
          new ArrayList<>(METERS.values()).forEach(listener::added);
          LISTENERS.add(listener);
        });
  }

  /** Tells a listener that every meter is gone, and then nothing more. */
  public static void unsubscribe(Listener listener) {
    update(
        () -> {
          LISTENERS.remove(listener);
          new ArrayList<>(METERS.values()).forEach(listener::removed);
        });
  }

  // A container must work even where its figures cannot be published.
  private static void tell(Consumer<Listener> news) {
    for (Listener listener : LISTENERS) {
      try {
        news.accept(listener);
      } catch (RuntimeException e) {
        System.getLogger("dev.latchwork")
            .log(System.Logger.Level.WARNING, "cannot publish a lock's figures", e);
      }
    }
  }

  private static void listenToCollectors(boolean listen) {
    for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
      if (collector instanceof NotificationEmitter emitter) {
        try {
          if (listen) {
            emitter.addNotificationListener(SWEEPER, null, null);
          } else {
            emitter.removeNotificationListener(SWEEPER);
          }
        } catch (ListenerNotFoundException e) {
          throw new AssertionError("the sweeper is added with the first lock", e);
        }
      }
    }
  }

  private static void update(Runnable change) {
    query(
        () -> {
          change.run();
          return change;
        });
  }

  private static <R> R query(Supplier<R> action) {
    LOCK.lock();
    try {
      for (Reference<?> gone = COLLECTED.poll(); gone != null; gone = COLLECTED.poll()) {
        remove((Entry) gone);
      }
      return action.get();
    } finally {
      LOCK.unlock();
    }
  }
}
