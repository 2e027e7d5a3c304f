package dev.latchwork.bench.subject;

import java.util.Iterator;
import java.util.function.Function;
import java.util.function.Predicate;

/** A list of listeners or connections: members join at the end, and leave by a ticket. */
public interface Registry extends Iterable<Integer> {
  /** Appends a member, and returns what {@link #leave} needs to remove it. */
  Object join(Integer member);

  /** Removes a member, and returns whether it was there. */
  boolean leave(Object ticket);

  /** Returns a registry that joins and leaves by the given functions, and walks {@code members}. */
  static <T> Registry of(Iterable<Integer> members, Function<Integer, T> join, Predicate<T> leave) {
    return new Registry() {
      @Override
      public Object join(Integer member) {
        return join.apply(member);
      }

      @Override
      @SuppressWarnings("unchecked") // A ticket is what join returned.
      public boolean leave(Object ticket) {
        return leave.test((T) ticket);
      }

      @Override
      public Iterator<Integer> iterator() {
        return members.iterator();
      }
    };
  }
}
