package dev.latchwork.concurrent.internal.walk;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An element as a walk first showed it, where the container may hand out a new copy each time.
 *
 * <p>A loop may change its copy, and then store it with {@code set} or remove it. That copy no
 * longer equals what the container holds, so its hash is noted before the loop gets it.
 */
final class Sighting {
  final @Nullable Object element;

  /** Whether it replaced an element that was gone, so that only the walk has it. */
  final boolean isGone;

  /** Null if the element has not been shown, or cannot be hashed. */
  private final @Nullable Integer hash;

  private Sighting(@Nullable Object element, @Nullable Integer hash, boolean isGone) {
    this.isGone = isGone;
    this.element = element;
    this.hash = hash;
  }

  /** For an element that no code of the user's has had. */
  static Sighting unshown(@Nullable Object element) {
    return new Sighting(element, null, /* isGone= */ false);
  }

  static Sighting gone(@Nullable Object element) {
    return new Sighting(element, null, /* isGone= */ true);
  }

  static Sighting shown(@Nullable Object element) {
    try {
      return new Sighting(element, hashOf(element), /* isGone= */ false);
    } catch (RuntimeException | StackOverflowError unhashable) {
      return unshown(element); // A walk that only reads has no need of the hash.
    }
  }

  /** Returns the sighting to keep as the element is shown, perhaps not for the first time. */
  Sighting show() {
    return hash == null && !isGone ? shown(element) : this;
  }

  /** Returns the hash that the element had if it has changed since, and otherwise null. */
  @Nullable Integer formerHash() {
    return hash == null || hash == hashOf(element) ? null : hash;
  }

  /** Whether the container's element is this one, as far as can be told. */
  boolean matches(@Nullable Object present) {
    Integer former = formerHash();
    return present == element
        || (former == null ? Objects.deepEquals(element, present) : former == hashOf(present));
  }

  /** Arrays count by their contents, since no copy of one would equal it. */
  static int hashOf(@Nullable Object element) {
    return Arrays.deepHashCode(new Object[] {element});
  }

  /**
   * Throws if two reads of one element, under one hold, are not equal. Otherwise a change that can
   * never find its element would take it for gone.
   */
  static void checkComparable(@Nullable Object first, @Nullable Object second) {
    if (first != null && (!Objects.deepEquals(first, second) || hashOf(first) != hashOf(second))) {
      throw new UnsupportedOperationException(
          "cannot find the element again, since copies of a "
              + first.getClass().getName()
              + " are not equal; give it equals and hashCode, or make the change inside write(...)");
    }
  }
}
