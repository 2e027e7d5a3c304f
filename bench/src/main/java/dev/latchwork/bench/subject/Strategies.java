package dev.latchwork.bench.subject;

import static dev.latchwork.bench.subject.Subject.Kind.MAP;
import static dev.latchwork.bench.subject.Subject.Role.SHARED;
import static dev.latchwork.bench.subject.Subject.Role.STRATEGY;
import static dev.latchwork.bench.subject.Subject.Role.UNSHARED;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;

/** A {@code HashMap} under each lock strategy, and what a program would use instead. */
final class Strategies {
  private static final Subject SYNCHRONIZED_MAP =
      new Subject(
          "synchronizedMap", MAP, SHARED, () -> Collections.synchronizedMap(new HashMap<>()));

  static final List<Subject> ALL =
      List.of(
          SYNCHRONIZED_MAP,
          under("adaptive()", Locks::adaptive),
          under("mutex()", Locks::mutex),
          under("readWrite()", Locks::readWrite),
          under("spin()", Locks::spin),
          under("monitor()", Locks::monitor),
          under("fair()", Locks::fair),
          new Subject("none()", MAP, UNSHARED, () -> Locked.map(new HashMap<>(), Locks.none())),
          new Subject(
              "ReentrantReadWriteLock",
              MAP,
              SHARED,
              () -> new HandLockedMap<>(new ReentrantReadWriteLock())),
          new Subject(
              "StampedLock",
              MAP,
              SHARED,
              () -> new HandLockedMap<>(new StampedLock().asReadWriteLock())),
          HashMaps.CONCURRENT_HASH_MAP);

  static final List<Subject> VARIANTS =
      List.of(
          SYNCHRONIZED_MAP,
          new Subject(
              "Locked.synchronizedMap", MAP, SHARED, () -> Locked.synchronizedMap(new HashMap<>())),
          under("adaptive().metered()", () -> Locks.adaptive().metered()),
          under("of(ReentrantLock)", () -> Locks.of(ReentrantLock::new)));

  private Strategies() {}

  private static Subject under(String name, Supplier<LockStrategy> strategy) {
    return new Subject(name, MAP, STRATEGY, () -> Locked.map(new HashMap<>(), strategy.get()));
  }
}
