package dev.latchwork.concurrent;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.walk.FirstRemoval;
import dev.latchwork.concurrent.internal.walk.LockedEntry;
import dev.latchwork.concurrent.internal.walk.Walker;
import dev.latchwork.core.internal.SerialForms;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A map wrapper's entries. None of the map's own entries gets out, since those take no lock. */
final class LockedEntrySet<K extends @Nullable Object, V extends @Nullable Object>
    extends LockedSet<Map.Entry<K, V>> implements MapPart {
  private static final long serialVersionUID = 1;

  private transient @Nullable AbstractLockedMap<K, V, ?> owner;

  LockedEntrySet(Set<Map.Entry<K, V>> view, AbstractLockedMap<K, V, ?> owner) {
    super(view, owner.guard, owner.path());
    this.owner = owner;
    SerialForms.freeze();
  }

  @Override
  public @Nullable AbstractLockedMap<K, V, ?> owner() {
    return owner;
  }

  @Override
  @SuppressWarnings("unchecked") // As in any collection, the stream is trusted for their types.
  public void attach(AbstractLockedMap<?, ?, ?> wrapper) {
    AbstractLockedMap<K, V, ?> map = (AbstractLockedMap<K, V, ?>) wrapper;
    owner = map;
    share(map.map.entrySet(), map.guard, map.path());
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
    return (key != null && owner != null && FirstRemoval.isLikely(guard, key))
        ? FirstRemoval.run(guard, owner.map, key, () -> removeOne(element))
        : removeOne(element);
  }

  @Override
  public boolean removeIf(Predicate<? super Map.Entry<K, V>> filter) {
    requireNonNull(filter);
    AbstractLockedMap<K, V, ?> map = owner;
    return super.removeIf(
        map == null ? filter : entry -> filter.test(LockedEntry.copyOf(map.mappings(), entry)));
  }

  @Override
  Walker<Map.Entry<K, V>> newWalker() {
    return owner == null ? super.newWalker() : Walker.ofEntries(owner.mappings(), items);
  }
}
