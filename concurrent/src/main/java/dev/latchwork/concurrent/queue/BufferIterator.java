package dev.latchwork.concurrent.queue;

import dev.latchwork.concurrent.internal.store.WeaklyConsistentIterator;
import dev.latchwork.concurrent.queue.ChunkedFifo.Bookmark;
import dev.latchwork.core.internal.Disposal;
import org.jspecify.annotations.Nullable;

/** Walks a {@link TwoLockBuffer}, and holds no lock between its steps. */
final class BufferIterator<E> extends WeaklyConsistentIterator<E> {
  private final TwoLockBuffer<E> buffer;
  private final @Nullable Disposal collected;
  private final Bookmark reached = new Bookmark();
  private final Bookmark marked = new Bookmark();

  /** Takes where to collect what it drops, or null to dispose of each element at once. */
  BufferIterator(TwoLockBuffer<E> buffer, @Nullable Disposal collected) {
    this.buffer = buffer;
    this.collected = collected;
  }

  @Override
  protected @Nullable E advance() {
    return buffer.advance(reached);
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
