package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.walk.Walker;
import dev.latchwork.core.internal.SerialForms;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** A map wrapper's values. Its iterator remembers their keys, since values may repeat. */
non-sealed class LockedValues<K extends @Nullable Object, V extends @Nullable Object>
    extends LockedCollection<V> implements MapPart {
  private static final long serialVersionUID = 1;

  private transient @Nullable AbstractLockedMap<K, V, ?> owner;

  /** For mappers, as {@link AbstractGuarded} explains. */
  LockedValues() {}

  LockedValues(Collection<V> view, AbstractLockedMap<K, V, ?> owner) {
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
    share(map.map.values(), map.guard, map.path());
  }

  /** Which key goes is not known beforehand, so open walks have to be saved. */
  @Override
  public boolean remove(@Nullable Object value) {
    return removeOne(value);
  }

  @Override
  Walker<V> newWalker() {
    return owner == null ? super.newWalker() : Walker.ofValues(owner.mappings(), items);
  }
}
