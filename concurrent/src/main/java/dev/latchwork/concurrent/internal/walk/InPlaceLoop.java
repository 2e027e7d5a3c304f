package dev.latchwork.concurrent.internal.walk;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A {@code forEach} that holds the monitor, and so can run on the container itself. If its body
 * writes, the write saves the snapshot, and the loop goes on in that.
 *
 * <p>The container calls this object, and this object the user's action, with no adapter between.
 * In a program with many loops, each of those would be an indirect call for every element.
 */
@SuppressWarnings({"unchecked", "NullAway"}) // Exactly one of the actions is set.
final class InPlaceLoop
    implements BiConsumer<@Nullable Object, @Nullable Object>, Consumer<@Nullable Object> {
  private final Source source;
  private BiConsumer<Object, Object> onMapping;
  private Consumer<Object> onValue;
  private Consumer<Object> onEntry;
  private Snapshot snapshot;
  private int visited;

  /** Leaves the container's own loop, which has no other way out. */
  @SuppressWarnings("serial") // It never leaves this class.
  private static final class Overtaken extends RuntimeException {
    Overtaken() {
      super(null, null, false, false);
    }
  }

  private InPlaceLoop(Source source) {
    this.source = source;
  }

  /** Shows an action each key and its value. The caller has the monitor. */
  static void overMappings(Source source, BiConsumer<?, ?> action) {
    InPlaceLoop loop = new InPlaceLoop(source);
    loop.onMapping = (BiConsumer<Object, Object>) action;
    loop.run();
  }

  /** Shows an action each of a map's values, or of a collection's elements. */
  static void overValues(Source source, Consumer<?> action) {
    InPlaceLoop loop = new InPlaceLoop(source);
    loop.onValue = (Consumer<Object>) action;
    loop.run();
  }

  /** Shows an action each entry of a map in which a put is only a put. */
  static void overEntries(Source source, Consumer<?> action) {
    InPlaceLoop loop = new InPlaceLoop(source);
    loop.onEntry = (Consumer<Object>) action;
    loop.run();
  }

  private void run() {
    // Inside a write, the container can change again with no further notice.
    snapshot = source.guard.lock.isInWrite() ? null : source.borrow();
    if (snapshot == null) {
      source.copy().forEach(0, this::show);
      return;
    }
    source.walks.loops++;
    try {
      source.visitInPlace(this);
      return;
    } catch (Overtaken expected) {
      // The rest comes from the snapshot.
    } finally {
      source.walks.loops--;
      snapshot.borrowers--;
    }
    snapshot.whole().forEach(visited, this::show);
  }

  private void show(@Nullable Object key, @Nullable Object value) {
    if (onMapping != null) {
      onMapping.accept(key, value);
    } else if (onValue != null) {
      onValue.accept(value);
    } else {
      onEntry.accept(LockedEntry.of(source, key, value));
    }
  }

  @Override
  public void accept(@Nullable Object element) {
    accept(element, element);
  }

  @Override
  public void accept(@Nullable Object key, @Nullable Object value) {
    show(key, value);
    visited++;
    if (!snapshot.listed) {
      throw new Overtaken();
    }
  }
}
