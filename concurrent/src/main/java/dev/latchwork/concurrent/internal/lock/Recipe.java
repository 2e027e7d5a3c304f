package dev.latchwork.concurrent.internal.lock;

import static java.util.Objects.requireNonNull;

import dev.latchwork.core.internal.Traits.Reads;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a lock strategy consists of.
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
    @Nullable MisuseHandler onMisuse) {

  /** What every strategy also is, so that wrappers can see inside it and users cannot. */
  public interface Carrier {
    /** Returns the strategy's parts. */
    Recipe recipe();
  }

  /** Hears of the mistakes that a checked lock finds. */
  public interface MisuseHandler {
    /** Reports a mistake, with the earlier event that makes it one. */
    void report(String message, Throwable earlier);

    /** Whether this handler calls code of the user's. */
    boolean hasUserCode();
  }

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

  /** Returns the strategy for a lock that other processes take too. */
  public static Recipe distributed(
      String name, ReadWriteLock lock, DistributedLock.Failure failure) {
    requireNonNull(lock, "lock");
    return custom(LockKind.DISTRIBUTED, reads -> new DistributedLock(name, lock, reads, failure));
  }

  /** Returns a strategy whose locks run code of the user's. */
  public static Recipe custom(LockKind kind, Function<Reads, ContainerLock> factory) {
    return new Recipe(kind, factory, null, false, false, null);
  }

  private static <L> L supplied(Supplier<L> locks) {
    return requireNonNull(locks.get(), "the lock supplier returned null");
  }

  /** Returns this recipe with a name. */
  public Recipe named(String name) {
    return new Recipe(kind, factory, name, vouched, isMetered, onMisuse);
  }

  /** Returns this recipe, vouching for its containers' queries. */
  public Recipe withSharedReads() {
    return new Recipe(kind, factory, name, true, isMetered, onMisuse);
  }

  /** Returns this recipe, keeping figures. */
  public Recipe metered() {
    return new Recipe(kind, factory, name, vouched, true, onMisuse);
  }

  /** Returns this recipe, looking for mistakes. */
  public Recipe checked(MisuseHandler handler) {
    return new Recipe(kind, factory, name, vouched, isMetered, handler);
  }

  /** Whether this strategy is metered or checked. */
  public boolean isWatched() {
    return isMetered || onMisuse != null;
  }

  /** Whether this strategy calls code that a serial form cannot name. */
  public boolean hasUserCode() {
    return factory != null || (onMisuse != null && onMisuse.hasUserCode());
  }

  /** Makes the lock for one container, whose queries may run as {@code reads} says. */
  public ContainerLock newLock(Reads reads) {
    return switch (kind) {
      case NONE -> new NoLock();
      case MONITOR -> new MonitorLock();
      case MUTEX -> new MutexLock.Padded(Mutex.BRIEF_SPIN);
      case FAIR -> new MutexLock.Padded(Mutex.IN_ORDER);
      case SPIN -> new MutexLock.Padded(Mutex.LONG_SPIN);
      case READ_WRITE, ADAPTIVE -> {
        boolean adaptive = kind == LockKind.ADAPTIVE;
        yield reads == Reads.EXCLUSIVE
            ? new MutexLock.Padded(Mutex.BRIEF_SPIN)
            : new StripedLock.Padded(adaptive, adaptive && reads == Reads.OPTIMISTIC);
      }
      case USER, USER_READ_WRITE, CALLBACK, DISTRIBUTED -> requireNonNull(factory).apply(reads);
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
