package dev.latchwork.concurrent;

/** An element that runs a test's code from inside a container's method, by being compared. */
final class Tripwire {
  private final Runnable onUse;

  Tripwire(Runnable onUse) {
    this.onUse = onUse;
  }

  @Override
  public int hashCode() {
    onUse.run();
    return 0;
  }

  @Override
  public boolean equals(Object other) {
    onUse.run();
    return this == other;
  }

  @Override
  public String toString() {
    return "tripwire";
  }
}
