package dev.latchwork.bench.sweep;

import static java.util.Objects.requireNonNull;

import java.util.Deque;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The calls on queues and deques. */
final class QueueCalls {
  private QueueCalls() {}

  static void addTo(Calls<?> any) {
    Calls<Queue<Object>> queues = any.on(Queue.class);
    queues.query("peek", Queue::peek);
    queues.query("element", Queue::element);
    queues.add("poll+offer", takeAndPut(Queue::poll, Queue::offer));
    queues.add("remove()+add(Object)", takeAndPut(Queue::remove, Queue::add));

    Calls<Deque<Object>> deques = any.on(Deque.class);
    deques.query("peekFirst", Deque::peekFirst);
    deques.query("peekLast", Deque::peekLast);
    deques.query("getFirst", Deque::getFirst);
    deques.query("getLast", Deque::getLast);
    deques.add("pop+push", takeAndPut(Deque::pop, Deque::push));
    deques.add("pollFirst+offerLast", takeAndPut(Deque::pollFirst, Deque::offerLast));
    deques.add("pollLast+offerFirst", takeAndPut(Deque::pollLast, Deque::offerFirst));
    deques.add("removeFirst+addLast", takeAndPut(Deque::removeFirst, Deque::addLast));
    deques.add("removeLast+addFirst", takeAndPut(Deque::removeLast, Deque::addFirst));
    deques.add("removeFirstOccurrence", removeAndRestore(Deque::removeFirstOccurrence));
    deques.add("removeLastOccurrence", removeAndRestore(Deque::removeLastOccurrence));
    deques.walk("descendingIterator", (deque, f) -> f.useAll(deque.descendingIterator()));
  }

  private static <Q> Call.Body<Q> takeAndPut(
      Function<Q, @Nullable Object> take, BiConsumer<Q, Object> put) {
    return (queue, f) -> {
      Object element = requireNonNull(take.apply(queue));
      put.accept(queue, element);
      return element;
    };
  }

  private static Call.Body<Deque<Object>> removeAndRestore(
      BiPredicate<Deque<Object>, Object> remove) {
    return (deque, f) -> {
      String key = f.key();
      return remove.test(deque, key) && f.restore(key);
    };
  }
}
