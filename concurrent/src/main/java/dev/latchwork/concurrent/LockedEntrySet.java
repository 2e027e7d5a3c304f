package dev.latchwork.concurrent;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.walk.FirstRemoval;
import dev.latchwork.concurrent.internal.walk.LockedEntry;
import dev.latchwork.concurrent.internal.walk.Walker;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A map wrapper's entries. None of the map's own entries gets out, since those take no lock. */
@SuppressWarnings("serial")
final class LockedEntrySet<K extends @Nullable Object, V extends @Nullable Object>
    extends LockedSet<Map.Entry<K, V>> {
  private final AbstractLockedMap<K, V, ?> owner;

  LockedEntrySet(Set<Map.Entry<K, V>> view, AbstractLockedMap<K, V, ?> owner) {
    super(view, owner.guard, owner.extent());
    this.owner = owner;
  }

  @Override
  public Object[] toArray() {
    return walker().toArray();
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(T[] array) {
    return Arrays.asList(toArray()).toArray(array);
  }

  @Override
  public boolean remove(@Nullable Object element) {
    Object key = element instanceof LockedEntry<?, ?> entry ? entry.getKey() : null;
    return (key != null && FirstRemoval.isLikely(guard, key))
        ? FirstRemoval.run(guard, owner.map, key, () -> removeOne(element))
        : removeOne(element);
  }

  @Override
  public boolean removeIf(Predicate<? super Map.Entry<K, V>> filter) {
    requireNonNull(filter);
    return super.removeIf(entry -> filter.test(LockedEntry.copyOf(owner.mappings(), entry)));
  }

  @Override
  Walker<Map.Entry<K, V>> newWalker() {
    return Walker.ofEntries(owner.mappings(), items);
  }
}
