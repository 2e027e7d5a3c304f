package dev.latchwork.concurrent.queue;

import dev.latchwork.concurrent.queue.ChunkedFifo.Place;
import dev.latchwork.core.internal.Disposal;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A weakly consistent iterator over a {@link TwoLockBuffer}. It holds no lock between calls. */
final class BufferIterator<E> implements Iterator<E> {
  private final TwoLockBuffer<E> buffer;
  private final Place reached = new Place();
  private final Place returned = new Place();

  /** Held here, because {@code next} must deliver what {@code hasNext} promised. */
  private @Nullable E ahead;

  private boolean ended;
  private boolean removable;

  BufferIterator(TwoLockBuffer<E> buffer) {
    this.buffer = buffer;
  }

  @Override
  public boolean hasNext() {
    if (ahead == null && !ended) {
      ahead = buffer.advance(reached);
      ended = ahead == null;
    }
    return !ended;
  }

  @Override
  public E next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    E element = Objects.requireNonNull(ahead);
    returned.moveTo(reached);
    ahead = null;
    removable = true;
    return element;
  }

  @Override
  public void remove() {
    Disposal dropped = buffer.newDisposal();
    drop(dropped);
    dropped.flush();
  }

  /** Drops what {@link #next} returned. Returns false if it has already left. */
  boolean drop(Disposal dropped) {
    if (!removable) {
      throw new IllegalStateException("remove() must follow next(), once");
    }
    boolean present = buffer.drop(returned, reached, dropped);
    removable = false;
    return present;
  }
}
