package dev.latchwork.core.internal;

import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A walk over a map that allocates nothing per entry. It starts before the first entry.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 */
public interface MapCursor<K extends @Nullable Object, V extends @Nullable Object> {
  /** Returns whether {@link #advance} has an entry to move to. */
  boolean hasNext();

  /**
   * Moves to the next entry.
   *
   * @throws java.util.NoSuchElementException if there is none
   */
  void advance();

  /** Returns the current key. Called only between {@link #advance} and {@link #drop}. */
  K key();

  /** Returns the current value. Called only between {@link #advance} and {@link #drop}. */
  V value();

  /** Returns the current entry as the entry set shows it. */
  Map.Entry<K, V> entry();

  /** Moves to the next key that passes a test, and returns false if there is none. */
  default boolean seekKey(Predicate<? super K> test) {
    while (hasNext()) {
      advance();
      if (test.test(key())) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the next value that passes a test, and returns false if there is none. */
  default boolean seekValue(Predicate<? super V> test) {
    while (hasNext()) {
      advance();
      if (test.test(value())) {
        return true;
      }
    }
    return false;
  }

  /** Shows an action every entry of a walk that has not begun. */
  default void visitAll(BiConsumer<? super K, ? super V> action) {
    while (hasNext()) {
      advance();
      action.accept(key(), value());
    }
    checkUnchanged();
  }

  /** Shows an action the keys that are left. */
  default void visitKeys(Consumer<? super K> action) {
    while (hasNext()) {
      advance();
      action.accept(key());
    }
    checkUnchanged();
  }

  /** Shows an action the values that are left. */
  default void visitValues(Consumer<? super V> action) {
    while (hasNext()) {
      advance();
      action.accept(value());
    }
    checkUnchanged();
  }

  /** Shows an action the entries that are left. */
  default void visitEntries(Consumer<? super Map.Entry<K, V>> action) {
    while (hasNext()) {
      advance();
      action.accept(entry());
    }
    checkUnchanged();
  }

  /**
   * Copies the keys, or else the values, of a walk that has not begun to an array of their size.
   */
  default void copyTo(@Nullable Object[] target, boolean keys) {
    for (int i = 0; i < target.length; i++) {
      advance();
      target[i] = keys ? key() : value();
    }
  }

  /** Returns whether a walk that has not begun meets an equal value. */
  default boolean findsValue(@Nullable Object wanted) {
    while (hasNext()) {
      advance();
      if (isEqual(wanted, value())) {
        return true;
      }
    }
    return false;
  }

  /** Adds up the hash codes of the entries of a walk that has not begun. */
  default int hashAll() {
    int hash = 0;
    while (hasNext()) {
      advance();
      hash += hashOf(key(), value());
    }
    return hash;
  }

  /** Not {@code Objects.equals}, where the compiler sees every class, and inlines none. */
  static boolean isEqual(@Nullable Object wanted, @Nullable Object held) {
    return wanted == held || (wanted != null && wanted.equals(held));
  }

  /** Returns the hash code of an entry. */
  static int hashOf(@Nullable Object key, @Nullable Object value) {
    return (key == null ? 0 : key.hashCode()) ^ (value == null ? 0 : value.hashCode());
  }

  /**
   * Removes the current key and queues its value for disposal. The caller flushes.
   *
   * @throws IllegalStateException if there is no current entry
   */
  void drop();

  /**
   * Like {@link #drop}, unless another thread has changed the value since {@link #advance}. Returns
   * whether it removed the entry.
   */
  default boolean dropIfUnchanged() {
    drop();
    return true;
  }

  /**
   * Returns a cursor over about the first half of the entries still to come, and keeps the rest for
   * itself. Returns null, and stays as it was, if it cannot divide them. It does not walk them.
   *
   * <p>Only a spliterator calls it: at any point of the walk, but never on a cursor that drops, and
   * it reads no current entry afterwards. The two cursors may then go to different threads.
   */
  default @Nullable MapCursor<K, V> split() {
    return null;
  }

  /**
   * Ends a walk that ran user code. A fail-fast cursor throws if that code changed the map while it
   * was looking at the last entry.
   */
  default void checkUnchanged() {}
}
