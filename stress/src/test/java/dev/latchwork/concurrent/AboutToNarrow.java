package dev.latchwork.concurrent;

/** Makes adaptive locks that have their stripes in use, and give them up at the next write. */
final class AboutToNarrow {
  private static final int WRITES_TO_NARROW = writesToNarrow();

  private AboutToNarrow() {}

  static <T> Guarded<T> guard(T object) {
    Guarded<T> guarded = Strategy.ADAPTIVE_STRIPED.guard(object);
    for (int i = 1; i < WRITES_TO_NARROW; i++) {
      guarded.update(contents -> {});
    }
    return guarded;
  }

  private static int writesToNarrow() {
    Guarded<Object> trial = Strategy.ADAPTIVE_STRIPED.guard(new Object());
    for (int writes = 1; writes < 10_000; writes++) {
      trial.update(contents -> {});
      if (!Stripes.areInUse(trial)) {
        return writes;
      }
    }
    throw new AssertionError("writes alone never narrowed the lock");
  }
}
