package dev.latchwork.concurrent.internal.observe;

import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A number that most changes to a collection or a map alter, taken in bounded time. */
final class Fingerprint {
  private static final int ELEMENTS = 256;

  private Fingerprint() {}

  static int of(Object container) {
    boolean isMap = container instanceof Map;
    Collection<?> items = isMap ? ((Map<?, ?>) container).entrySet() : (Collection<?>) container;
    int print = items.size();
    Iterator<?> iterator = items.iterator();
    for (int i = 0; i < ELEMENTS && iterator.hasNext(); i++) {
      Object item = iterator.next();
      if (isMap && item instanceof Map.Entry<?, ?> entry) {
        print = 31 * (31 * print + identity(entry.getKey())) + identity(entry.getValue());
      } else {
        print = 31 * print + identity(item);
      }
    }
    return print;
  }

  // By identity, since an element's own state is not the container's. A trie makes its keys anew.
  private static int identity(@Nullable Object element) {
    return element instanceof String ? element.hashCode() : System.identityHashCode(element);
  }
}
