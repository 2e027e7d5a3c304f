package dev.latchwork.concurrent.queue;

import dev.latchwork.concurrent.internal.store.WeaklyConsistentIterator;
import dev.latchwork.concurrent.queue.ChunkedFifo.Bookmark;
import dev.latchwork.core.internal.Disposal;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Walks a {@link TwoLockBuffer}, and holds no lock between its steps. */
final class BufferIterator<E> extends WeaklyConsistentIterator<E> {
  private static final int SHORTEST_RUN = 16;
  private static final int LONGEST_RUN = 256;

  private final TwoLockBuffer<E> buffer;
  private final @Nullable Disposal collected;
  private final Bookmark reached = new Bookmark();
  private final Bookmark marked = new Bookmark();

  /** Takes where to collect what it drops, or null to dispose of each element at once. */
  BufferIterator(TwoLockBuffer<E> buffer, @Nullable Disposal collected) {
    this.buffer = buffer;
    this.collected = collected;
  }

  /** A filter runs with no lock, on runs that grow, so an early match wastes little reading. */
  @Override
  @SuppressWarnings("unchecked") // A run holds the buffer's elements.
  protected @Nullable E advance(@Nullable Predicate<? super E> filter) {
    if (filter == null) {
      return buffer.advance(reached);
    }
    @Nullable Object[] run = new Object[SHORTEST_RUN];
    for (int length; (length = buffer.readRun(reached, run)) != 0; ) {
      for (int i = 0; i < length; i++) {
        E element = (E) run[i];
        if (element != null && passes(filter, element)) {
          reached.skip(i);
          return element;
        }
      }
      reached.skip(length - 1);
      if (length == run.length && length < LONGEST_RUN) {
        run = new Object[4 * length];
      }
    }
    return null;
  }

  @Override
  protected void mark() {
    marked.moveTo(reached);
  }

  @Override
  protected boolean removeMarked() {
    Disposal dropped = collected != null ? collected : buffer.newDisposal();
    boolean present = buffer.drop(marked, reached, dropped);
    if (collected == null) {
      dropped.flush();
    }
    return present;
  }
}
