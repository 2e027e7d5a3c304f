package dev.latchwork.concurrent.internal.walk;

import dev.latchwork.concurrent.internal.guard.JdkContainers;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Removes from a set or a map the keys that one walk has shown.
 *
 * <p>Looking a key up is not enough, because a loop may change its element and then remove it, as a
 * scheduler does with a deadline. So while nobody else writes, the container's own iterator trails
 * the walk and does the removing. After that, each key is noted as it is shown. One that has not
 * changed since is looked up, and one that has is searched for.
 */
final class KeyRemover {
  /** How the container answered to a key. */
  private enum Answer {
    NOT_ASKED,
    /** It holds that instance, as far as it can tell. */
    SAME,
    /** It holds an equal key, as one does that makes its keys on demand. */
    EQUAL,
    ABSENT
  }

  private final Source source;
  private final OpenWalks walks;

  /** Whether nobody else has written, and the container has kept its order. */
  private boolean inStep = true;

  private @Nullable Iterator<?> trailing;

  /** The version after the last removal or note. */
  private long version;

  // What was noted of the key that was shown last.
  private Answer noted = Answer.NOT_ASKED;
  private int notedHash;

  KeyRemover(Snapshot snapshot) {
    source = snapshot.source;
    walks = source.walks;
    version = snapshot.version;
  }

  /** Called before a key is shown. */
  void note(@Nullable Object key) {
    noted = Answer.NOT_ASKED;
    inStep &= version == walks.version();
    if (!inStep && !Instances.isImmutable(key)) {
      try {
        noted = source.guard.query(this, key, KeyRemover::noteHeld);
      } catch (RuntimeException unanswered) {
        // The container is destroyed, or cannot compare the key. Showing it needs neither.
      }
    }
  }

  private Answer noteHeld(@Nullable Object key) {
    version = walks.observe();
    notedHash = isHashed() ? Objects.hashCode(key) : 0;
    return ask(key);
  }

  /** Removes a key, unless it has gone or no longer has this value. */
  void remove(@Nullable Object key, @Nullable Object value) {
    if (FirstRemoval.isLikely(source.guard, key)) {
      FirstRemoval.run(source.guard, source.container(), key, () -> write(key, value));
    } else {
      write(key, value);
    }
  }

  private boolean write(@Nullable Object key, @Nullable Object value) {
    return source.guard.change(this, key, value, KeyRemover::removeHeld);
  }

  private boolean removeHeld(@Nullable Object key, @Nullable Object value) {
    boolean undisturbed = walks.isFirstWriteSince(version);
    version = walks.observe();
    if (inStep && undisturbed) {
      if (trailing == null) {
        trailing = source.iterator();
      }
      if (removeThrough(trailing, key, value)) {
        return true;
      }
    }
    inStep = false;
    trailing = null;
    if (noted == Answer.ABSENT && undisturbed) {
      return false;
    }
    return (mayHaveChanged(key) && removeThrough(source.iterator(), key, value))
        || removeEqual(key, value);
  }

  /** Goes on to that very key, and removes it if it has the value. Returns whether it got there. */
  private boolean removeThrough(Iterator<?> items, @Nullable Object key, @Nullable Object value) {
    try {
      while (items.hasNext()) {
        Object item = items.next();
        if (source.keyOf(item) == key) {
          if (Objects.equals(value, source.valueOf(item))) {
            items.remove();
          }
          return true;
        }
      }
    } catch (ConcurrentModificationException | UnsupportedOperationException unusable) {
      // A read has reordered the container, or its iterator cannot remove. A lookup may still do.
    }
    return false;
  }

  private boolean mayHaveChanged(@Nullable Object key) {
    if (noted != Answer.SAME) {
      return noted == Answer.NOT_ASKED && !Instances.isImmutable(key);
    }
    try {
      return isHashed() ? Objects.hashCode(key) != notedHash : ask(key) != Answer.SAME;
    } catch (RuntimeException noLongerComparable) {
      return true;
    }
  }

  private boolean isHashed() {
    return JdkContainers.isHashed(source.container());
  }

  @SuppressWarnings("unchecked")
  private Answer ask(@Nullable Object key) {
    Object keys = source.container();
    if (!(keys instanceof Map<?, ?> map
        ? map.containsKey(key)
        : ((Collection<?>) keys).contains(key))) {
      return Answer.ABSENT;
    }
    Object held =
        keys instanceof NavigableMap<?, ?>
            ? ((NavigableMap<@Nullable Object, ?>) keys).ceilingKey(key)
            : keys instanceof NavigableSet<?>
                ? ((NavigableSet<@Nullable Object>) keys).ceiling(key)
                : key;
    return held == key ? Answer.SAME : Answer.EQUAL;
  }

  private boolean removeEqual(@Nullable Object key, @Nullable Object value) {
    return source.container() instanceof Map<?, ?> map
        ? map.entrySet().remove(new AbstractMap.SimpleImmutableEntry<>(key, value))
        : ((Collection<?>) source.container()).remove(key);
  }
}
