package dev.latchwork.concurrent.internal.walk;

import dev.latchwork.concurrent.internal.guard.Guard;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A write that removes at most one key, made without copying for the walks that start with it.
 *
 * <p>Programs empty a set by {@code iterator().next()} and {@code remove}, and leave an open walk
 * behind at each step. Saving those would be quadratic. So their snapshots are taken off the list
 * for the length of the write, and then each keeps the key and a snapshot of the rest.
 */
public final class FirstRemoval {
  private final OpenWalks walks;
  private final List<Snapshot> spared = new ArrayList<>();
  private final IdentityHashMap<Source, Snapshot.Rest> rests = new IdentityHashMap<>(2);

  // All that the removal's end needs is made beforehand, in case the heap is full by then.
  private final List<WeakReference<Snapshot>> afterwards = new ArrayList<>();
  private final List<Snapshot.Rest> restOfEach = new ArrayList<>();

  private FirstRemoval(OpenWalks walks) {
    this.walks = walks;
  }

  /** Whether an open walk seems to start with this very key. It needs no lock. */
  public static boolean isLikely(Guard guard, @Nullable Object key) {
    if (guard.listener() instanceof OpenWalks walks) {
      List<WeakReference<Snapshot>> listed = walks.listed();
      for (int i = 0; i < listed.size(); i++) {
        Snapshot snapshot = listed.get(i).get();
        if (snapshot != null && snapshot.start.startsWith(key) && snapshot.isLive()) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Runs a write that removes this key, or the first occurrence of this element, or nothing.
   *
   * @param view the collection or map that it is removed from
   * @param removal one call, which takes the write lock itself
   */
  public static <R extends @Nullable Object> R run(
      Guard guard, Object view, @Nullable Object key, Supplier<R> removal) {
    return guard.hold(
        new FirstRemoval(OpenWalks.of(guard)),
        self -> {
          self.spare(view, key);
          try {
            return removal.get();
          } finally {
            self.finish();
          }
        });
  }

  private void spare(Object view, @Nullable Object key) {
    List<WeakReference<Snapshot>> others = new ArrayList<>();
    for (WeakReference<Snapshot> reference : walks.listed()) {
      Snapshot snapshot = reference.get();
      if (snapshot == null || !snapshot.isNeeded()) {
        continue;
      }
      Snapshot.Rest rest = maySpare(snapshot, view) ? restOf(snapshot.source, key) : null;
      if (rest == null) {
        others.add(reference);
      } else {
        spared.add(snapshot);
        restOfEach.add(rest);
        afterwards.add(reference);
      }
    }
    for (Snapshot.Rest rest : rests.values()) {
      afterwards.add(new WeakReference<>(rest.others()));
    }
    afterwards.addAll(others);
    walks.replace(others);
  }

  // A loop in place goes on by position, and a removal can change the order of a heap or a table.
  private boolean maySpare(Snapshot snapshot, Object view) {
    Source source = snapshot.source;
    return (source.isKeyed() || source.container() == view) && walks.loops == 0;
  }

  private Snapshot.@Nullable Rest restOf(Source source, @Nullable Object key) {
    if (!rests.containsKey(source)) {
      Copy first = firstOf(source);
      if (first.startsWith(key)) {
        rests.put(source, new Snapshot.Rest(first, new Snapshot(source, Copy.NOTHING_YET)));
      }
    }
    return rests.get(source);
  }

  /** A view that refuses to be read is left for {@link Snapshot#save} to deal with. */
  private static Copy firstOf(Source source) {
    try {
      return source.readFirst(1);
    } catch (RuntimeException unreadable) {
      return Copy.NOTHING_YET;
    }
  }

  private void finish() {
    long version = walks.observe();
    walks.replace(afterwards);
    for (int i = 0; i < spared.size(); i++) {
      Snapshot snapshot = spared.get(i);
      Snapshot.Rest rest = restOfEach.get(i);
      try {
        if (isGone(snapshot.source, rest.first())) {
          rest.others().version = version;
          snapshot.lostFirst(rest);
        }
      } catch (RuntimeException | OutOfMemoryError e) {
        snapshot.fail(e);
      }
    }
  }

  private static boolean isGone(Source source, Copy first) {
    return source.isKeyed()
        ? !source.readFirst(1).startsWith(first.keys[0])
        : source.size() < first.size;
  }
}
