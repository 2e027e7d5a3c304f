package dev.latchwork.concurrent.internal.serial;

import dev.latchwork.core.internal.Failures;
import dev.latchwork.core.internal.SerialForms;
import dev.latchwork.core.list.KeyedList;
import dev.latchwork.core.list.SortedList;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A wrapper's container in a stream: a count, that many objects that were written ahead, and then
 * the container.
 *
 * <p>Writing a member may run the user's code and take other wrappers' locks, so members go ahead,
 * with no lock held. The container follows under the lock, and by then holds only plain values and
 * references to what the stream has. It is the container itself, so that whatever else in the
 * stream refers to it still shares it. Only if it has changed meanwhile does a copy of its earlier
 * state go instead. A container that {@link Copiers} does not know is simply written under the
 * lock.
 */
public final class StoredContents {
  private final ObjectOutputStream out;
  private final Object container;

  // The state when the lock was first held.
  private List<@Nullable Object> members = List.of();
  private List<@Nullable Object> ahead = List.of();
  private @Nullable Object copy;

  private StoredContents(ObjectOutputStream out, Object container) {
    this.out = out;
    this.container = container;
  }

  /**
   * Writes a container.
   *
   * @param underLock runs an action under the container's read lock
   */
  public static void write(ObjectOutputStream out, Object container, Consumer<Runnable> underLock)
      throws IOException {
    StoredContents contents = new StoredContents(out, container);
    underLock.accept(unchecked(contents::writeOrCopy));
    if (contents.copy != null) {
      SerialForms.writeElements(out, contents.ahead);
      underLock.accept(unchecked(contents::writeIfUnchanged));
    }
    if (contents.copy != null) {
      out.writeObject(contents.copy);
    }
  }

  private interface Write {
    void run() throws IOException;
  }

  /** Lets a write's exception pass through the lock's block as it is. */
  private static Runnable unchecked(Write write) {
    return () -> {
      try {
        write.run();
      } catch (IOException e) {
        throw Failures.rethrow(e);
      }
    };
  }

  private void writeOrCopy() throws IOException {
    UnaryOperator<Object> copier = Copiers.of(container);
    if (copier != null) {
      members = membersOf(container);
      ahead = members.stream().filter(member -> !SerialForms.isPlainValue(member)).toList();
    }
    if (copier != null && !ahead.isEmpty()) {
      copy = copier.apply(container);
      return;
    }
    out.writeInt(0);
    out.writeObject(container);
  }

  private void writeIfUnchanged() throws IOException {
    List<@Nullable Object> now = membersOf(container);
    boolean same = now.size() == members.size();
    for (int i = 0; same && i < now.size(); i++) {
      same = now.get(i) == members.get(i);
    }
    if (same) {
      copy = null;
      out.writeObject(container);
    }
  }

  /**
   * Whether a container and its members say that they are serializable. The caller has the lock.
   */
  public static boolean looksSerializable(Object container) {
    return container instanceof Serializable
        && membersOf(container).stream()
            .allMatch(member -> member == null || member instanceof Serializable);
  }

  /** Returns the comparator, if there is one, and the elements or the keys and values. */
  private static List<@Nullable Object> membersOf(Object container) {
    List<@Nullable Object> members = new ArrayList<>();
    members.add(orderOf(container));
    if (container instanceof KeyedList<?, ?> list) {
      members.addAll(list.asMap().keySet());
    }
    if (container instanceof Map<?, ?> map) {
      map.forEach(
          (key, value) -> {
            members.add(key);
            members.add(value);
          });
    } else if (container instanceof Collection<?> collection) {
      members.addAll(collection);
    }
    return members;
  }

  private static @Nullable Comparator<?> orderOf(Object container) {
    if (container instanceof SortedMap<?, ?> map) {
      return map.comparator();
    }
    if (container instanceof SortedSet<?> set) {
      return set.comparator();
    }
    if (container instanceof SortedList<?> list) {
      return list.comparator();
    }
    return container instanceof PriorityQueue<?> queue ? queue.comparator() : null;
  }

  /** Reads what {@link #write} wrote, and returns the container. In a cycle it may be half read. */
  public static Object read(ObjectInputStream in) throws IOException, ClassNotFoundException {
    SerialForms.readEach(in, in::readObject);
    return readContainer(in);
  }

  /**
   * Reads a container. The JDK's allocate whatever size their stream claims, before they read on.
   */
  public static Object readContainer(ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    try {
      return Objects.requireNonNull(in.readObject(), "container");
    } catch (NegativeArraySizeException e) {
      throw invalid("a wrapper's contents claim a negative size", e);
    } catch (OutOfMemoryError e) {
      throw invalid("a wrapper's contents claim more memory than there is", e);
    }
  }

  private static InvalidObjectException invalid(String fault, Throwable cause) {
    return (InvalidObjectException) new InvalidObjectException(fault).initCause(cause);
  }
}
