package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.walk.Walker;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** A map wrapper's values. Its iterator remembers their keys, since values may repeat. */
@SuppressWarnings("serial")
final class LockedValues<K extends @Nullable Object, V extends @Nullable Object>
    extends LockedCollection<V> {
  private final AbstractLockedMap<K, V, ?> owner;

  LockedValues(Collection<V> view, AbstractLockedMap<K, V, ?> owner) {
    super(view, owner.guard, owner.extent());
    this.owner = owner;
  }

  /** Which key goes is not known beforehand, so open walks have to be saved. */
  @Override
  public boolean remove(@Nullable Object value) {
    return removeOne(value);
  }

  @Override
  Walker<V> newWalker() {
    return Walker.ofValues(owner.mappings(), items);
  }
}
