package dev.latchwork.bench.subject;

import static dev.latchwork.bench.subject.Subject.Kind.LIST;
import static dev.latchwork.bench.subject.Subject.Kind.SEQUENCE;
import static dev.latchwork.bench.subject.Subject.Role.SHARED;
import static dev.latchwork.bench.subject.Subject.Role.UNSHARED;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.IntVector;
import dev.latchwork.core.list.KeyedList;
import dev.latchwork.core.list.SortedList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedList;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.MultiReaderFastList;

/** Lists and their peers. */
final class Lists {
  static final List<Subject> INDEXED =
      List.of(
          new Subject(
              "synchronizedList",
              LIST,
              SHARED,
              () -> Collections.synchronizedList(new ArrayList<>())),
          new Subject("MultiReaderFastList", LIST, SHARED, () -> MultiReaderFastList.newList()),
          new Subject(
              "monitor-ArrayList",
              LIST,
              SHARED,
              () -> Locked.list(new ArrayList<>(), Locks.monitor())),
          new Subject(
              "adaptive-ArrayList",
              LIST,
              SHARED,
              () -> Locked.list(new ArrayList<>(), Locks.adaptive())),
          new Subject(
              "adaptive-ArrayVector",
              LIST,
              SHARED,
              () -> Locked.list(new ArrayVector<>(), Locks.adaptive())),
          new Subject("ArrayList", LIST, UNSHARED, ArrayList::new),
          new Subject("ArrayVector", LIST, UNSHARED, ArrayVector::new),
          new Subject("IntVector.asList", LIST, UNSHARED, () -> new IntVector().asList()),
          new Subject("SortedList", SEQUENCE, UNSHARED, SortedList::new));

  static final List<Subject> LINKED =
      List.of(
          new Subject("LinkedList", SEQUENCE, UNSHARED, LinkedList::new),
          new Subject("HandleList", SEQUENCE, UNSHARED, HandleList::new),
          new Subject("HandleList.asDeque", SEQUENCE, UNSHARED, () -> new HandleList<>().asDeque()),
          new Subject("KeyedList", SEQUENCE, UNSHARED, KeyedList::new));

  private Lists() {}
}
