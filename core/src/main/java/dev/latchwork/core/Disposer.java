package dev.latchwork.core;

/**
 * Releases what an element holds once its container has dropped it.
 *
 * <p>What a container hands back is the caller's. What it drops is disposed of, exactly once.
 *
 * <ul>
 *   <li><b>Handed back</b> by a method that returns the element: {@code remove(int)}, {@code poll},
 *       {@code set}, {@code Map.put}, {@code Map.remove(key)}.
 *   <li><b>Dropped</b> by a method that does not: {@code delete...}, {@code overwrite}, {@code
 *       remove(Object)}, {@code removeIf}, {@code Iterator.remove}, {@code clear}, truncation and a
 *       wrapper's {@code destroy}.
 * </ul>
 *
 * <p>Storing an instance over itself drops nothing, and {@code null} is never disposed of.
 *
 * <p>Disposers run after the container is whole again and, under a wrapper, after its lock is
 * released, so they may block or call back in. One that throws does not stop the rest: the first
 * exception reaches the caller, with the others suppressed.
 *
 * <p><b>Thread safety:</b> A disposer runs on the thread that dropped the element. Under a wrapper
 * that is after the unlock, so several threads may be in it at once.
 *
 * @param <T> the type of element
 */
@FunctionalInterface
public interface Disposer<T> {
  /**
   * Releases a dropped element.
   *
   * @param element what the container dropped
   */
  void dispose(T element);
}
