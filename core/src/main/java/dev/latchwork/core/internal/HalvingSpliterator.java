package dev.latchwork.core.internal;

import java.util.Collections;
import java.util.Iterator;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The spliterator of a linked structure that knows its size. It binds late, fails fast if the
 * iterator does, and splits by moving the first half of what is left to an array.
 *
 * @param <E> the type of element
 */
public final class HalvingSpliterator<E extends @Nullable Object> implements Spliterator<E> {
  private final Iterable<E> source;
  private final IntSupplier size;
  private final int characteristics;
  private @Nullable Iterator<E> iterator;
  private int left;

  /** Whether an element has been shown or split off. */
  private boolean started;

  /**
   * Creates one that has not yet looked at its source.
   *
   * @param characteristics those beyond being ordered and sized, and never {@code SORTED}
   */
  public HalvingSpliterator(Iterable<E> source, IntSupplier size, int characteristics) {
    this.source = source;
    this.size = size;
    this.characteristics = characteristics | ORDERED | SIZED | SUBSIZED;
  }

  private Iterator<E> bind() {
    if (iterator == null) {
      left = size.getAsInt();
      iterator = source.iterator();
    }
    return iterator;
  }

  @Override
  public boolean tryAdvance(Consumer<? super E> action) {
    Objects.requireNonNull(action, "action");
    Iterator<E> elements = bind();
    if (!elements.hasNext()) {
      return false;
    }
    E element = elements.next();
    left--;
    started = true;
    action.accept(element);
    return true;
  }

  @Override
  public void forEachRemaining(Consumer<? super E> action) {
    Objects.requireNonNull(action, "action");
    Iterator<E> elements = bind();
    left = 0;
    if (!started && elements.hasNext()) {
      // The source's own loop is faster. The iterator only has to fail if it changed since binding.
      elements.next();
      iterator = Collections.emptyIterator();
      source.forEach(action);
      return;
    }
    // Not forEachRemaining, where the compiler sees every iterator in the program.
    while (elements.hasNext()) {
      action.accept(elements.next());
    }
  }

  @Override
  public @Nullable Spliterator<E> trySplit() {
    Iterator<E> elements = bind();
    if (left < 2) {
      return null;
    }
    @Nullable Object[] half = new Object[left / 2];
    for (int i = 0; i < half.length; i++) {
      half[i] = elements.next();
    }
    left -= half.length;
    started = true;
    return Spliterators.spliterator(half, characteristics);
  }

  @Override
  public long estimateSize() {
    bind();
    return left;
  }

  @Override
  public int characteristics() {
    return characteristics;
  }
}
