package dev.latchwork.concurrent.internal.walk;

import org.jspecify.annotations.Nullable;

/** A walk of a set or a map, whose elements are told apart by their keys. */
final class KeyedWalk<E extends @Nullable Object> extends Walk<E> {
  /** Null unless it shows entries. */
  private final LockedEntry.@Nullable Rewrite rewrite;

  /** Made by the first removal. */
  private @Nullable KeyRemover remover;

  KeyedWalk(Snapshot snapshot, boolean showsEntries) {
    super(snapshot);
    rewrite = showsEntries ? new LockedEntry.Rewrite() : null;
  }

  @Override
  @SuppressWarnings({"unchecked", "NullAway"})
  public E next() {
    int index = advance();
    if (remover != null) {
      remover.note(copy.keys[index]);
    }
    return (E)
        (rewrite == null ? values[index] : LockedEntry.at(snapshot.source, copy, index, rewrite));
  }

  @Override
  public void remove() {
    checkLast();
    int index = last;
    last = NO_ELEMENT;
    if (remover == null) {
      remover = new KeyRemover(snapshot);
    }
    remover.remove(
        copy.keys[index],
        rewrite != null && rewrite.index == index ? rewrite.value : values[index]);
  }
}
