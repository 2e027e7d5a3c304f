package dev.latchwork.core.internal;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The spliterator of any of the {@link MapViews}. It binds to the map at its first use. */
final class MapSpliterator<
        K extends @Nullable Object, V extends @Nullable Object, T extends @Nullable Object>
    implements Spliterator<T> {
  private final MapViews.View<K, V, T> view;
  private int characteristics;

  /** Null until bound. */
  private @Nullable MapCursor<K, V> cursor;

  /** How many entries are left, once bound. */
  private long estimate;

  MapSpliterator(MapViews.View<K, V, T> view) {
    this.view = view;
    this.characteristics = view.characteristics();
  }

  private MapCursor<K, V> bind() {
    if (cursor == null) {
      estimate = view.source.estimateSize();
      cursor = view.source.cursor();
    }
    return cursor;
  }

  @Override
  public boolean tryAdvance(Consumer<? super T> action) {
    requireNonNull(action, "action");
    MapCursor<K, V> walk = bind();
    if (!walk.hasNext()) {
      return false;
    }
    walk.advance();
    estimate = Math.max(0, estimate - 1);
    action.accept(view.element(walk));
    return true;
  }

  @Override
  public void forEachRemaining(Consumer<? super T> action) {
    requireNonNull(action, "action");
    MapCursor<K, V> walk = bind();
    estimate = 0;
    view.finish(walk, action);
  }

  @Override
  public @Nullable Spliterator<T> trySplit() {
    MapCursor<K, V> walk = bind();
    MapCursor<K, V> firstHalf = estimate < 2 ? null : walk.split();
    if (firstHalf == null) {
      return null;
    }
    if (!hasCharacteristics(SUBSIZED)) {
      characteristics &= ~SIZED;
    }
    MapSpliterator<K, V, T> prefix = new MapSpliterator<>(view);
    prefix.characteristics = characteristics;
    prefix.cursor = firstHalf;
    prefix.estimate = estimate / 2;
    estimate -= prefix.estimate;
    return prefix;
  }

  @Override
  public long estimateSize() {
    bind();
    return estimate;
  }

  @Override
  public int characteristics() {
    return characteristics;
  }

  @Override
  public @Nullable Comparator<? super T> getComparator() {
    if (!hasCharacteristics(SORTED)) {
      throw new IllegalStateException("the view is not sorted");
    }
    return view.order();
  }
}
