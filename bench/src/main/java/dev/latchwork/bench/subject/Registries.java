package dev.latchwork.bench.subject;

import static dev.latchwork.bench.subject.Subject.Kind.REGISTRY;
import static dev.latchwork.bench.subject.Subject.Role.SHARED;
import static dev.latchwork.bench.subject.Subject.Role.UNSHARED;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.concurrent.lockfree.LockFreeList;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.IntrusiveList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;

/** Lists of listeners. Those that have no handles search for the member that leaves. */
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
          new Subject("adaptive-HandleList", REGISTRY, SHARED, Registries::lockedHandleList),
          new Subject(
              "adaptive-ArrayList-registry",
              REGISTRY,
              SHARED,
              () -> searching(Locked.list(new ArrayList<>(), Locks.adaptive()))),
          new Subject("IntrusiveList", REGISTRY, UNSHARED, Registries::intrusiveList));

  private Registries() {}

  private static Registry lockFreeList() {
    var list = new LockFreeList<Integer>();
    return Registry.of(list, list::insertLast, handle -> list.remove(handle) != null);
  }

  private static Registry lockedHandleList() {
    var list = Locked.handleList(new HandleList<Integer>(), Locks.adaptive());
    return Registry.of(list, list::insertLast, handle -> list.remove(handle) != null);
  }

  private record Member(Integer id, IntrusiveList.Link link) {}

  private static Registry intrusiveList() {
    var list = new IntrusiveList<Member>(Member::link);
    return Registry.<Member>of(
        () -> ids(list.iterator()),
        id -> {
          Member member = new Member(id, new IntrusiveList.Link());
          list.add(member);
          return member;
        },
        list::unlink);
  }

  private static Iterator<Integer> ids(Iterator<Member> members) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return members.hasNext();
      }

      @Override
      public Integer next() {
        return members.next().id();
      }
    };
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
