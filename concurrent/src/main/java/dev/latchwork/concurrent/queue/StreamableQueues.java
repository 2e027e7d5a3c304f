package dev.latchwork.concurrent.queue;

import dev.latchwork.concurrent.internal.store.WeaklyConsistentSpliterator;
import java.util.Queue;
import java.util.Spliterator;
import org.jctools.queues.varhandle.MpscChunkedVarHandleArrayQueue;
import org.jctools.queues.varhandle.MpscUnboundedVarHandleArrayQueue;
import org.jctools.queues.varhandle.MpscVarHandleArrayQueue;
import org.jctools.queues.varhandle.SpmcVarHandleArrayQueue;
import org.jctools.queues.varhandle.SpscVarHandleArrayQueue;

/**
 * Those of JCTools' queues that can be walked, with a true spliterator. The one that they inherit
 * claims no order, and a size that fails a stream if another thread adds or polls meanwhile.
 */
final class StreamableQueues {
  private StreamableQueues() {}

  static <E> Queue<E> spscArray(int capacity) {
    return new SpscVarHandleArrayQueue<E>(capacity) {
      @Override
      public Spliterator<E> spliterator() {
        return new WeaklyConsistentSpliterator<>(this);
      }
    };
  }

  static <E> Queue<E> mpscArray(int capacity) {
    return new MpscVarHandleArrayQueue<E>(capacity) {
      @Override
      public Spliterator<E> spliterator() {
        return new WeaklyConsistentSpliterator<>(this);
      }
    };
  }

  static <E> Queue<E> spmcArray(int capacity) {
    return new SpmcVarHandleArrayQueue<E>(capacity) {
      @Override
      public Spliterator<E> spliterator() {
        return new WeaklyConsistentSpliterator<>(this);
      }
    };
  }

  static <E> Queue<E> mpscChunked(int chunk, int capacity) {
    return new MpscChunkedVarHandleArrayQueue<E>(chunk, capacity) {
      @Override
      public Spliterator<E> spliterator() {
        return new WeaklyConsistentSpliterator<>(this);
      }
    };
  }

  static <E> Queue<E> mpscUnbounded(int chunk) {
    return new MpscUnboundedVarHandleArrayQueue<E>(chunk) {
      @Override
      public Spliterator<E> spliterator() {
        return new WeaklyConsistentSpliterator<>(this);
      }
    };
  }
}
