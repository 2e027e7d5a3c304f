package dev.latchwork.concurrent.internal;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.lock.LockCallback;
import dev.latchwork.concurrent.lock.LockMisuseException;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.core.internal.Traits.Reads;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one implementation of {@link LockStrategy}.
 *
 * @param kind which strategy this is
 * @param factory makes a user's kind of lock, or null if the kind is built in
 * @param name what the user calls its containers, if anything
 * @param vouched whether the user has declared that queries write nothing
 * @param isMetered whether figures are kept
 * @param onMisuse what hears of mistakes, or null if the lock is not checked
 */
public record Recipe(
    LockKind kind,
    @Nullable Function<Reads, ContainerLock> factory,
    @Nullable String name,
    boolean vouched,
    boolean isMetered,
    @Nullable Consumer<? super LockMisuseException> onMisuse)
    implements LockStrategy {
  private static final Consumer<LockMisuseException> THROW = Recipe::raise;

  /** Returns a strategy that needs no code from the user. */
  public static Recipe builtIn(LockKind kind) {
    return new Recipe(kind, null, null, false, false, null);
  }

  /** Returns the strategy for a user's exclusive lock. */
  public static Recipe of(Supplier<? extends Lock> locks) {
    requireNonNull(locks, "locks");
    return custom(LockKind.USER, reads -> new UserLock(supplied(locks)));
  }

  /** Returns the strategy for a user's read-write lock. */
  public static Recipe ofReadWrite(Supplier<? extends ReadWriteLock> locks) {
    requireNonNull(locks, "locks");
    return custom(
        LockKind.USER_READ_WRITE,
        reads ->
            reads == Reads.EXCLUSIVE
                ? new UserLock(supplied(locks).writeLock())
                : new UserReadWriteLock(supplied(locks)));
  }

  /** Returns the strategy for a lock callback. */
  public static <D> Recipe callback(LockCallback<D> callback) {
    requireNonNull(callback, "callback");
    return custom(LockKind.CALLBACK, reads -> new CallbackLock<>(callback));
  }

  private static void raise(LockMisuseException misuse) {
    throw misuse;
  }

  private static Recipe custom(LockKind kind, Function<Reads, ContainerLock> factory) {
    return new Recipe(kind, factory, null, false, false, null);
  }

  private static <L> L supplied(Supplier<L> locks) {
    return requireNonNull(locks.get(), "the lock supplier returned null");
  }

  @Override
  public Recipe named(String name) {
    if (name.isBlank()) {
      throw new IllegalArgumentException("a lock's name cannot be blank: \"" + name + "\"");
    }
    return new Recipe(kind, factory, name, vouched, isMetered, onMisuse);
  }

  @Override
  public Recipe withSharedReads() {
    return new Recipe(kind, factory, name, true, isMetered, onMisuse);
  }

  @Override
  public Recipe metered() {
    return new Recipe(kind, factory, name, vouched, true, onMisuse);
  }

  @Override
  public Recipe checked() {
    return checked(THROW);
  }

  @Override
  public Recipe checked(Consumer<? super LockMisuseException> handler) {
    return new Recipe(kind, factory, name, vouched, isMetered, requireNonNull(handler, "handler"));
  }

  /** Whether this strategy is metered or checked. */
  public boolean isWatched() {
    return isMetered || onMisuse != null;
  }

  /** Whether this strategy calls code that a serial form cannot name. */
  public boolean hasUserCode() {
    return factory != null || (onMisuse != null && !onMisuse.equals(THROW));
  }

  /** Makes the lock for one container, whose queries may run as {@code reads} says. */
  public ContainerLock newLock(Reads reads) {
    return switch (kind) {
      case NONE, MONITOR -> new NoLock();
      case MUTEX -> new MutexLock.Padded(Mutex.BRIEF_SPIN);
      case FAIR -> new MutexLock.Padded(Mutex.IN_ORDER);
      case SPIN -> new MutexLock.Padded(Mutex.LONG_SPIN);
      case READ_WRITE, ADAPTIVE -> {
        boolean adaptive = kind == LockKind.ADAPTIVE;
        yield reads == Reads.EXCLUSIVE
            ? new MutexLock.Padded(Mutex.BRIEF_SPIN)
            : new StripedLock.Padded(adaptive, adaptive && reads == Reads.OPTIMISTIC);
      }
      case USER, USER_READ_WRITE, CALLBACK -> requireNonNull(factory).apply(reads);
    };
  }

  @Override
  public String toString() {
    return kind.label()
        + (kind.isBuiltIn() ? "()" : "(...)")
        + (name == null ? "" : ".named(\"" + name + "\")")
        + (vouched ? ".withSharedReads()" : "")
        + (isMetered ? ".metered()" : "")
        + (onMisuse == null ? "" : ".checked()");
  }
}
