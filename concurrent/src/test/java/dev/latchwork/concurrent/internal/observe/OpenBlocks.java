package dev.latchwork.concurrent.internal.observe;

import dev.latchwork.concurrent.internal.lock.LockKind;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.lock.Locks;

/** Gives tests what a checked block gets, for a block that never ends. */
public final class OpenBlocks {
  private static final Checker CHECKER = checker("\"open\"", null);

  private OpenBlocks() {}

  /** Returns the proxy that a write block on this container would get. */
  public static <T> T proxyFor(T container) {
    return new BlockProxies(CHECKER, false, new CapturedStack("the block began"))
        .standInFor(container);
  }

  /** Returns a checker that throws what it finds. */
  static Checker checker(String label, Object traceable) {
    Recipe.MisuseHandler handler = ((Recipe.Carrier) Locks.mutex().checked()).recipe().onMisuse();
    return new Checker(label, LockKind.MUTEX, new Object(), traceable, handler);
  }
}
