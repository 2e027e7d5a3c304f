package dev.latchwork.concurrent.internal.walk;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A {@code forEach} that holds the monitor, and so can run on the container itself. If its body
 * writes, the write saves the snapshot, and the loop goes on in that.
 */
final class InPlaceLoop implements BiConsumer<@Nullable Object, @Nullable Object> {
  private final Snapshot snapshot;
  private final BiConsumer<@Nullable Object, @Nullable Object> body;
  private int visited;

  /** Leaves the container's own loop, which has no other way out. */
  @SuppressWarnings("serial") // It never leaves this class.
  private static final class Overtaken extends RuntimeException {
    Overtaken() {
      super(null, null, false, false);
    }
  }

  private InPlaceLoop(Snapshot snapshot, BiConsumer<@Nullable Object, @Nullable Object> body) {
    this.snapshot = snapshot;
    this.body = body;
  }

  /** Visits each key and value. The caller has the monitor. */
  static void run(Source source, BiConsumer<@Nullable Object, @Nullable Object> body) {
    // Inside a write, the container can change again with no further notice.
    Snapshot snapshot = source.guard.lock.isInWrite() ? null : source.borrow();
    if (snapshot == null) {
      source.copy().forEach(0, body);
      return;
    }
    InPlaceLoop loop = new InPlaceLoop(snapshot, body);
    source.walks.loops++;
    try {
      source.forEach(loop);
      return;
    } catch (Overtaken expected) {
      // The rest comes from the snapshot.
    } finally {
      source.walks.loops--;
      snapshot.borrowers--;
    }
    snapshot.whole().forEach(loop.visited, body);
  }

  @Override
  public void accept(@Nullable Object key, @Nullable Object value) {
    body.accept(key, value);
    visited++;
    if (!snapshot.listed) {
      throw new Overtaken();
    }
  }
}
