package dev.latchwork.concurrent.internal.lock;

import dev.latchwork.concurrent.internal.spin.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The part of a {@link StripedLock} that changes on most calls. It is one object so that, while the
 * lock is narrow, a call moves one cache line between processors.
 */
@SuppressWarnings("serial") // Serializable only by inheritance, and never serialized.
final class Gate extends Mutex {
  private static final VarHandle SOLE_READER =
      VarHandles.field(MethodHandles.lookup(), "soleReader", long.class);
  private static final VarHandle VERSION =
      VarHandles.field(MethodHandles.lookup(), "version", long.class);

  static {
    // A call through a handle allocates when it first runs, and unlocking must work on a full heap.
    Gate gate = new Gate();
    gate.beginWrite();
    gate.endWrite();
    gate.releaseSole();
  }

  /** The number of the one reader that needs no stripe, or zero. */
  private volatile long soleReader;

  /** Odd while a write is under way. */
  private volatile long version;

  /** Evidence on the mix of reads and writes. Only a hint, so races on it are harmless. */
  short tally;

  boolean tryClaimSole(long reader) {
    return SOLE_READER.compareAndSet(this, 0L, reader);
  }

  void releaseSole() {
    // Release: a writer that sees no reader must come after everything that was read.
    SOLE_READER.setRelease(this, 0L);
  }

  long soleReader() {
    return soleReader;
  }

  void beginWrite() {
    VERSION.setOpaque(this, version + 1);
    // A reader that sees any of the coming changes must also see the odd version.
    VarHandle.storeStoreFence();
  }

  void endWrite() {
    // Release: a reader that sees the even version must also see all the changes.
    VERSION.setRelease(this, version + 1);
  }

  long stamp() {
    long seen = version;
    return (seen & 1) == 0 ? seen : ContainerLock.NO_STAMP;
  }

  boolean validate(long stamp) {
    // The query's plain reads must not move below the second look at the version.
    VarHandle.acquireFence();
    return version == stamp;
  }
}
