package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.blocking.BoundedForm;
import dev.latchwork.concurrent.internal.blocking.BoundedQueue;
import dev.latchwork.concurrent.internal.guard.JdkContainers;
import dev.latchwork.concurrent.internal.guard.KnownContainers;
import dev.latchwork.concurrent.internal.serial.StoredContents;
import dev.latchwork.concurrent.internal.serial.StoredStrategy;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Collection;
import java.util.Map;

/**
 * Writes a wrapper, in the form that {@link AbstractGuarded} documents and {@link Arrival} reads.
 */
final class Departure {
  // The first byte of the form.
  static final byte OWN_LOCK = 0;
  static final byte VIEW = 1;
  static final byte MAP_PART = 2;

  /** In place of the size of a view that has to be written as a wrapper of its own. */
  private static final int ALONE = -1;

  private Departure() {}

  static void write(AbstractGuarded<?> wrapper, ObjectOutputStream out) throws IOException {
    StoredStrategy.checkWritable(wrapper.guard.recipe());
    boolean isView = wrapper.guard.owner != wrapper;
    int size = isView ? wrapper.reading(view -> sizeIfShared(wrapper, view)) : ALONE;
    if (size == ALONE) {
      out.writeByte(OWN_LOCK);
      writeWithOwnLock(wrapper, out);
    } else if (wrapper instanceof MapPart part) {
      out.writeByte(MAP_PART);
      out.writeObject(part.owner());
    } else {
      out.writeByte(VIEW);
      out.writeObject(wrapper.guard.owner);
      wrapper.path().write(out);
      out.writeInt(size);
    }
  }

  private static void writeWithOwnLock(AbstractGuarded<?> wrapper, ObjectOutputStream out)
      throws IOException {
    StoredStrategy.write(out, wrapper.guard.recipe());
    out.writeBoolean(wrapper.guard.lock.sharesReads());
    Object container = wrapper.target();
    if (wrapper.shape().isBlocking() && container instanceof BoundedQueue<?> queue) {
      BoundedForm bounded = queue.toForm();
      out.writeObject(bounded.weigher());
      out.writeLong(bounded.limit());
      container = bounded.container();
    }
    StoredContents.write(
        out,
        container,
        action ->
            wrapper.reading(
                held -> {
                  action.run();
                  return held;
                }));
  }

  /**
   * Returns a view's size if it can be made again from its parent. Otherwise the container's own
   * view is written, or refused if that is not serializable. The caller has the lock.
   */
  private static int sizeIfShared(AbstractGuarded<?> wrapper, Object view) {
    Object container = wrapper.guard.container;
    if (!(view instanceof Serializable)) {
      return ALONE;
    }
    // A range of one of these maps could not be written without the whole map either.
    boolean bringsAll =
        view instanceof Map
            && (JdkContainers.isPlain(container) || KnownContainers.isCore(container));
    if (!bringsAll && !StoredContents.looksSerializable(container)) {
      return ALONE;
    }
    int size = sizeOf(view);
    return wrapper instanceof MapPart || pathLeadsBack(wrapper, size) ? size : ALONE;
  }

  /** It does not if the container clips a range that is too wide, where the JDK's refuse it. */
  private static boolean pathLeadsBack(AbstractGuarded<?> wrapper, int size) {
    try {
      Object again = wrapper.path().follow(wrapper.guard.container, size);
      return wrapper.shape().fits(again) && sizeOf(again) == size;
    } catch (IllegalArgumentException | ClassCastException noSuchView) {
      return false;
    }
  }

  private static int sizeOf(Object view) {
    return view instanceof Map<?, ?> map ? map.size() : ((Collection<?>) view).size();
  }
}
