package dev.latchwork.concurrent.internal.spin;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** When a timed call gives up. */
public final class Deadline {
  /** For a call that waits without limit. */
  public static final @Nullable Deadline NONE = null;

  private final long start = System.nanoTime();
  private final long allowed;

  /** Starts the clock. A negative timeout counts as zero, and a huge one as about 292 years. */
  public Deadline(Duration timeout) {
    allowed = Math.max(0, TimeUnit.NANOSECONDS.convert(timeout));
  }

  /** Returns the nanoseconds left, which are negative once the deadline has passed. */
  public long remaining() {
    return allowed - (System.nanoTime() - start);
  }

  /** Waits in a JDK method, and throws {@link Missed} if that times out or is interrupted. */
  public void await(TimedWait wait) {
    try {
      if (wait.await(remaining(), TimeUnit.NANOSECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new Missed();
  }

  /** The shape of the JDK's timed waits. */
  public interface TimedWait {
    /** Returns false if the time ran out. */
    boolean await(long time, TimeUnit unit) throws InterruptedException;
  }

  /**
   * Unwinds a wait that ran out of time, or that was interrupted and has left the flag set. The
   * timed call turns it into the checked exception, so untimed calls share its code and declare
   * nothing.
   */
  public static final class Missed extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Carries no stack, since no user sees it. */
    public Missed() {
      super(null, null, false, false);
    }
  }
}
