package dev.latchwork.concurrent.lockfree;

import java.util.Collection;
import java.util.StringJoiner;

/** Describes a container at rest, in a form that fits a jcstress outcome. */
public final class Contents {
  private Contents() {}

  /** Returns the size and the elements, as in {@code 2:7-8}. */
  public static String of(Collection<?> container) {
    // Size first, because a walk tidies up.
    StringJoiner text = new StringJoiner("-", container.size() + ":", "");
    container.forEach(element -> text.add(element.toString()));
    return text.toString();
  }

  /** Fails unless the size agrees with a walk. */
  public static void checkSize(Collection<?> container) {
    int size = container.size();
    if (size != container.toArray().length || size != container.size()) {
      throw new IllegalStateException("size was " + size + " for " + of(container));
    }
  }
}
