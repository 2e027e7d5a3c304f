package dev.latchwork.bench.subject;

import static dev.latchwork.bench.subject.Subject.Kind.QUEUE;
import static dev.latchwork.bench.subject.Subject.Role.SHARED;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jctools.queues.MpmcUnboundedXaddArrayQueue;

/** Queues, stacks and their peers. */
final class QueueSubjects {
  static final List<Subject> QUEUES =
      List.of(
          new Subject("ConcurrentLinkedQueue", QUEUE, SHARED, ConcurrentLinkedQueue::new),
          new Subject(
              "MpmcUnboundedXaddArrayQueue",
              QUEUE,
              SHARED,
              () -> new MpmcUnboundedXaddArrayQueue<>(1024)));

  static final List<Subject> STACKS =
      List.of(
          new Subject(
              "ConcurrentLinkedDeque",
              QUEUE,
              SHARED,
              () -> Collections.asLifoQueue(new ConcurrentLinkedDeque<>())));

  private QueueSubjects() {}
}
