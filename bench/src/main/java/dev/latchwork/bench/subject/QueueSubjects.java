package dev.latchwork.bench.subject;

import static dev.latchwork.bench.subject.Subject.Kind.BLOCKING_QUEUE;
import static dev.latchwork.bench.subject.Subject.Kind.QUEUE;
import static dev.latchwork.bench.subject.Subject.Role.ONE_CONSUMER;
import static dev.latchwork.bench.subject.Subject.Role.ONE_TO_ONE;
import static dev.latchwork.bench.subject.Subject.Role.SHARED;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.concurrent.lockfree.LockFreeQueue;
import dev.latchwork.concurrent.lockfree.LockFreeStack;
import dev.latchwork.concurrent.queue.ClosableQueue;
import dev.latchwork.concurrent.queue.Queues;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.function.Supplier;
import org.jctools.queues.MpmcArrayQueue;
import org.jctools.queues.MpmcUnboundedXaddArrayQueue;
import org.jctools.queues.MpscArrayQueue;
import org.jctools.queues.SpscArrayQueue;

/** Queues, stacks and their peers. */
final class QueueSubjects {
  /** The bound of every bounded queue, and the chunk size of JCTools' unbounded one. */
  private static final int CAPACITY = 1024;

  static final List<Subject> QUEUES =
      List.of(
          new Subject("ConcurrentLinkedQueue", QUEUE, SHARED, ConcurrentLinkedQueue::new),
          new Subject("LockFreeQueue", QUEUE, SHARED, LockFreeQueue::new),
          new Subject(
              "MpmcUnboundedXaddArrayQueue",
              QUEUE,
              SHARED,
              () -> new MpmcUnboundedXaddArrayQueue<>(CAPACITY)),
          new Subject(
              "adaptive-ArrayDeque",
              QUEUE,
              SHARED,
              () -> Locked.queue(new ArrayDeque<>(), Locks.adaptive())),
          new Subject("MpmcArrayQueue", QUEUE, SHARED, () -> new MpmcArrayQueue<>(CAPACITY)),
          new Subject(
              "Queues-mpmc", QUEUE, SHARED, () -> Queues.builder().capacity(CAPACITY).build()),
          new Subject("MpscArrayQueue", QUEUE, ONE_CONSUMER, () -> new MpscArrayQueue<>(CAPACITY)),
          new Subject(
              "Queues-mpsc",
              QUEUE,
              ONE_CONSUMER,
              () -> Queues.builder().consumers(1).capacity(CAPACITY).build()),
          new Subject("SpscArrayQueue", QUEUE, ONE_TO_ONE, () -> new SpscArrayQueue<>(CAPACITY)),
          new Subject(
              "Queues-spsc",
              QUEUE,
              ONE_TO_ONE,
              () -> Queues.builder().producers(1).consumers(1).capacity(CAPACITY).build()));

  static final List<Subject> BLOCKING =
      List.of(
          blocking("LinkedBlockingQueue", () -> new LinkedBlockingQueue<>(CAPACITY)),
          blocking("ArrayBlockingQueue", () -> new ArrayBlockingQueue<>(CAPACITY)),
          blocking("ClosableQueue", () -> new ClosableQueue<>(CAPACITY)),
          blocking(
              "blockingQueue-ArrayDeque",
              () -> Locked.blockingQueue(new ArrayDeque<>(), CAPACITY, Locks.adaptive())));

  static final List<Subject> BLOCKING_DEQUES =
      List.of(
          blocking("LinkedBlockingDeque", () -> new LinkedBlockingDeque<>(CAPACITY)),
          blocking(
              "blockingDeque-ArrayDeque",
              () -> Locked.blockingDeque(new ArrayDeque<>(), CAPACITY, Locks.adaptive())));

  /** The JDK's has no bound, so ours has none: a bound would keep its heap shallower. */
  static final List<Subject> PRIORITY =
      List.of(
          blocking("PriorityBlockingQueue", PriorityBlockingQueue::new),
          blocking(
              "blockingQueue-PriorityQueue",
              () ->
                  Locked.blockingQueue(
                      new PriorityQueue<>(), Integer.MAX_VALUE, Locks.adaptive())));

  static final List<Subject> STACKS =
      List.of(
          new Subject(
              "ConcurrentLinkedDeque",
              QUEUE,
              SHARED,
              () -> Collections.asLifoQueue(new ConcurrentLinkedDeque<>())),
          new Subject("LockFreeStack", QUEUE, SHARED, LockFreeStack::new));

  private QueueSubjects() {}

  private static Subject blocking(String name, Supplier<BlockingQueue<?>> factory) {
    return new Subject(name, BLOCKING_QUEUE, SHARED, factory);
  }
}
