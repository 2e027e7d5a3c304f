package dev.latchwork.bench.subject;

import static dev.latchwork.bench.subject.Subject.Kind.MAP;
import static dev.latchwork.bench.subject.Subject.Role.SHARED;
import static dev.latchwork.bench.subject.Subject.Role.UNSHARED;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.keyed.CacheMap;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.concurrent.lockfree.LockFreeHashMap;
import dev.latchwork.core.map.OpenHashMap;
import java.util.HashMap;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import org.jctools.maps.NonBlockingHashMap;

/** Hash maps and their peers. */
final class HashMaps {
  static final Subject CONCURRENT_HASH_MAP =
      new Subject("ConcurrentHashMap", MAP, SHARED, ConcurrentHashMap::new);

  static final List<Subject> ALL =
      List.of(
          CONCURRENT_HASH_MAP,
          new Subject("LockFreeHashMap", MAP, SHARED, LockFreeHashMap::new),
          new Subject("CacheMap", MAP, SHARED, CacheMap::new),
          new Subject("NonBlockingHashMap", MAP, SHARED, () -> new NonBlockingHashMap<>()),
          new Subject(
              "adaptive-OpenHashMap",
              MAP,
              SHARED,
              () -> Locked.map(new OpenHashMap<>(), Locks.adaptive())),
          new Subject("HashMap", MAP, UNSHARED, HashMap::new),
          new Subject("OpenHashMap", MAP, UNSHARED, OpenHashMap::new));

  private HashMaps() {}
}
