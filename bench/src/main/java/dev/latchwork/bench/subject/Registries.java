package dev.latchwork.bench.subject;

import static dev.latchwork.bench.subject.Subject.Kind.REGISTRY;
import static dev.latchwork.bench.subject.Subject.Role.SHARED;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.concurrent.lockfree.LockFreeList;
import dev.latchwork.core.list.HandleList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;

/** Lists of listeners. The peers have no handles, so they search for the member that leaves. */
final class Registries {
  static final List<Subject> ALL =
      List.of(
          new Subject(
              "CopyOnWriteArrayList-registry",
              REGISTRY,
              SHARED,
              () -> searching(new CopyOnWriteArrayList<>())),
          new Subject(
              "ConcurrentLinkedQueue-registry",
              REGISTRY,
              SHARED,
              () -> searching(new ConcurrentLinkedQueue<>())),
          new Subject("LockFreeList", REGISTRY, SHARED, Registries::lockFreeList),
          new Subject("adaptive-HandleList", REGISTRY, SHARED, Registries::lockedHandleList));

  private Registries() {}

  private static Registry lockFreeList() {
    var list = new LockFreeList<Integer>();
    return Registry.of(list, list::append, handle -> list.remove(handle) != null);
  }

  private static Registry lockedHandleList() {
    var list = Locked.handleList(new HandleList<Integer>(), Locks.adaptive());
    return Registry.of(list, list::insertLast, handle -> list.removeAndGet(handle) != null);
  }

  private static Registry searching(Collection<Integer> members) {
    return Registry.<Integer>of(
        members,
        member -> {
          members.add(member);
          return member;
        },
        members::remove);
  }
}
