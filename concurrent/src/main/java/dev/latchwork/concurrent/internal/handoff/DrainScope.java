package dev.latchwork.concurrent.internal.handoff;

import dev.latchwork.concurrent.internal.spin.StackRoom;
import dev.latchwork.core.internal.Disposal;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds back the disposers of every {@code ClosableQueue} while the current thread drains a queue.
 * So a target that drops neither keeps the source's consumers waiting, nor throws for an element
 * that it has accepted. It goes by thread because the target may be a queue behind any wrapper.
 */
public final class DrainScope {
  /** Null between drains, so that a thread keeps nothing of this library's. */
  private static final ThreadLocal<@Nullable Disposal> HELD = new ThreadLocal<>();

  private DrainScope() {}

  /** Whether the current thread is draining. */
  public static boolean isOpen() {
    return HELD.get() != null;
  }

  /** Returns the open scope's disposal, whose flushes wait, or else a new one. */
  public static Disposal disposal() {
    Disposal held = HELD.get();
    return held != null ? held : new Disposal();
  }

  /** Runs a drain, and then the disposers, unless it is inside another drain. */
  public static int run(IntSupplier drain) {
    if (isOpen()) {
      return drain.getAsInt();
    }
    StackRoom.require();
    Disposal dropped = new Disposal();
    dropped.hold();
    HELD.set(dropped);
    int moved;
    try {
      moved = drain.getAsInt();
    } catch (Throwable failure) {
      close(dropped, failure);
      throw failure;
    }
    close(dropped, null);
    return moved;
  }

  private static void close(Disposal dropped, @Nullable Throwable failure) {
    HELD.set(null);
    Disposal.Batch batch = dropped.release();
    if (batch != null) {
      batch.run(failure);
    }
  }
}
