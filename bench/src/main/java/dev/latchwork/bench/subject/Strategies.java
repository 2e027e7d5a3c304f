package dev.latchwork.bench.subject;

import static dev.latchwork.bench.subject.Subject.Kind.MAP;
import static dev.latchwork.bench.subject.Subject.Role.SHARED;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** A {@code HashMap} under each lock strategy, and what a program would use instead. */
final class Strategies {
  static final List<Subject> ALL =
      List.of(
          new Subject(
              "synchronizedMap", MAP, SHARED, () -> Collections.synchronizedMap(new HashMap<>())),
          new Subject(
              "ReentrantReadWriteLock",
              MAP,
              SHARED,
              () -> new HandLockedMap<>(new ReentrantReadWriteLock())),
          HashMaps.CONCURRENT_HASH_MAP);

  private Strategies() {}
}
