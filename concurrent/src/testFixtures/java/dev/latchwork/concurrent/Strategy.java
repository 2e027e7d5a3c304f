package dev.latchwork.concurrent;

import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.testing.Threads;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every way to lock a wrapper, with what each one promises beyond the common contract. */
enum Strategy {
  NONE,
  MONITOR,
  MUTEX,
  FAIR,
  SPIN,
  READ_WRITE,
  READ_WRITE_STRIPED,
  ADAPTIVE,
  ADAPTIVE_STRIPED,
  USER_LOCK,
  USER_LOCK_NOT_REENTRANT,
  USER_READ_WRITE,
  USER_READ_WRITE_NOT_REENTRANT,
  CALLBACK;

  /** Runs a test under every strategy. */
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @EnumSource(Strategy.class)
  @interface Every {}

  /** Runs a test under every strategy that allows a second thread. */
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @EnumSource(value = Strategy.class, mode = EnumSource.Mode.EXCLUDE, names = "NONE")
  @interface Locking {}

  /** Runs a test under every strategy whose acquisition can time out. */
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @EnumSource(
      value = Strategy.class,
      mode = EnumSource.Mode.EXCLUDE,
      names = {"NONE", "MONITOR", "CALLBACK"})
  @interface Timed {}

  /** Runs a test under every strategy that lets readers in together. */
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @EnumSource(
      value = Strategy.class,
      mode = EnumSource.Mode.MATCH_ANY,
      names = {".*READ_WRITE.*", "ADAPTIVE.*"})
  @interface Sharing {}

  LockStrategy recipe() {
    return switch (this) {
      case NONE -> Locks.none();
      case MONITOR -> Locks.monitor();
      case MUTEX -> Locks.mutex();
      case FAIR -> Locks.fair();
      case SPIN -> Locks.spin();
      case READ_WRITE, READ_WRITE_STRIPED -> Locks.readWrite();
      case ADAPTIVE, ADAPTIVE_STRIPED -> Locks.adaptive();
      case USER_LOCK -> Locks.of(ReentrantLock::new);
      case USER_LOCK_NOT_REENTRANT -> Locks.of(() -> new StampedLock().asWriteLock());
      case USER_READ_WRITE -> Locks.ofReadWrite(ReentrantReadWriteLock::new);
      case USER_READ_WRITE_NOT_REENTRANT ->
          Locks.ofReadWrite(() -> new StampedLock().asReadWriteLock());
      case CALLBACK -> Locks.callback(new SemaphoreCallback());
    };
  }

  /** Brings a new wrapper's lock into the state that this constant names. */
  <G extends Guarded<?>> G ready(G wrapper) {
    if (this == READ_WRITE_STRIPED || this == ADAPTIVE_STRIPED) {
      Stripes.bringIntoUse(wrapper);
    }
    return wrapper;
  }

  <T> Guarded<T> guard(T object) {
    return ready(Locked.guard(object, recipe().withSharedReads()));
  }

  LockedList<Integer> listOf(Integer... elements) {
    return list(new ArrayList<>(Arrays.asList(elements)));
  }

  <E> LockedList<E> list(List<E> backing) {
    return ready(Locked.list(backing, recipe()));
  }

  <E> LockedSet<E> set(Set<E> backing) {
    return ready(Locked.set(backing, recipe()));
  }

  <E> LockedDeque<E> deque(Deque<E> backing) {
    return ready(Locked.deque(backing, recipe()));
  }

  <K, V> LockedMap<K, V> map(Map<K, V> backing) {
    return ready(Locked.map(backing, recipe()));
  }

  <K, V> LockedNavigableMap<K, V> navigableMap(NavigableMap<K, V> backing) {
    return ready(Locked.navigableMap(backing, recipe()));
  }

  /** Fails, or hangs until the test gives up, if any thread has been left holding the lock. */
  void assertUnlocked(Guarded<?> wrapper) {
    wrapper.update(contents -> {});
    if (this != NONE) {
      Threads.start(() -> wrapper.update(contents -> {})).join();
    }
  }
}
