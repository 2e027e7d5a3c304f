package dev.latchwork.concurrent;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.READ;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.WRITE;
import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.guard.Guard.KnownBy;
import dev.latchwork.concurrent.internal.guard.KnownContainers;
import dev.latchwork.concurrent.internal.guard.Step;
import dev.latchwork.concurrent.internal.guard.TimedCalls;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.serial.Origin;
import dev.latchwork.concurrent.internal.serial.ViewPath;
import dev.latchwork.concurrent.internal.spin.Deadline;
import dev.latchwork.concurrent.internal.walk.Extent;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.internal.SerialForms;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
import java.io.Serializable;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The superclass of every wrapper. Programs need not name it: its methods are those of {@link
 * Guarded}.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}.
 *
 * @param <T> the type of the guarded object
 */
public abstract sealed class AbstractGuarded<T> implements Guarded<T>, Serializable
    permits AbstractLockedCollection, AbstractLockedMap, GuardedObject {
  /*
   * A wrapper writes itself, so that its elements can refer back to it. Its lock and container are
   * therefore not final. Each is set once, by own or share, which end with the fence that a
   * constructor would give final fields. No field is written to a stream.
   *
   * A mapper such as Jackson makes a container with no arguments, and then fills it. So each kind of
   * wrapper has such a constructor, which takes a monitor and a JDK container that keeps its order.
   * None is a final class, since default typing leaves out the name of one at the root.
   */

  private static final long serialVersionUID = 1;

  // Not "transient" here: a mapper that copies fields would skip them, and lose the contents.
  @SuppressWarnings("UnusedVariable")
  private static final ObjectStreamField[] serialPersistentFields = {};

  @SuppressWarnings("NullAway.Init")
  Guard guard;

  /** Null if this wrapper has a lock of its own, so that an idle one refers to nothing more. */
  private @Nullable Origin origin;

  /** This wrapper in reverse order, once it has been asked for. */
  private volatile @Nullable AbstractGuarded<?> mirror;

  /**
   * Wraps a container with a new lock. It is used through {@code target}, which shows all of it.
   */
  AbstractGuarded(T container, T target, Recipe recipe) {
    own(container, target, recipe);
  }

  /** Wraps a view with its parent's lock. */
  AbstractGuarded(T view, Guard guard, ViewPath path) {
    share(view, guard, path);
  }

  final void own(T container, T target, Recipe recipe) {
    boolean byClass = this instanceof GuardedObject || this instanceof LockedHandleList;
    guard = Guard.create(this, container, byClass ? KnownBy.CLASS : KnownBy.INTERFACE, recipe);
    origin = null;
    adopt(target);
    SerialForms.freeze();
  }

  final void share(T view, Guard parent, ViewPath path) {
    guard = parent;
    origin = path;
    adopt(view);
    SerialForms.freeze();
  }

  /** Sets the fields that a subclass keeps of its target. It runs before that one's constructor. */
  abstract void adopt(T target);

  /** Returns the strategy of a wrapper that a mapper makes. */
  static Recipe monitor() {
    return Locked.recipeOf(Locks.monitor());
  }

  static Guard guardOf(Guarded<?> wrapper) {
    return ((AbstractGuarded<?>) wrapper).guard;
  }

  /** Returns how much of the guard's container this wrapper shows. */
  final Extent extent() {
    return origin == null ? Extent.WHOLE : origin.extent();
  }

  /** Returns the way from the guard's container to what this wrapper shows. */
  final ViewPath path() {
    return origin instanceof ViewPath path ? path : ViewPath.WHOLE;
  }

  final @Nullable Origin origin() {
    return origin;
  }

  /** Returns the wrapped object, which may be used only under the lock. */
  abstract T target();

  /** Returns the kind of wrapper that this is. */
  abstract Shape shape();

  @Override
  public <R extends @Nullable Object> R read(Function<? super T, ? extends R> reader) {
    return reading(guard.<T, R>lending(READ, reader::apply));
  }

  @Override
  public <R extends @Nullable Object> R read(
      Duration timeout, Function<? super T, ? extends R> reader)
      throws InterruptedException, TimeoutException {
    Step.Nullary<T, R> block = guard.lending(READ, reader::apply);
    return TimedCalls.read(guard, timeout, target(), deadline -> inTurn(deadline, block));
  }

  @Override
  public void inspect(Consumer<? super T> reader) {
    reading(guard.lending(READ, returningNothing(reader)));
  }

  @Override
  public <R extends @Nullable Object> R write(Function<? super T, ? extends R> writer) {
    return writing(guard.<T, R>lending(WRITE, writer::apply));
  }

  @Override
  public <R extends @Nullable Object> R write(
      Duration timeout, Function<? super T, ? extends R> writer)
      throws InterruptedException, TimeoutException {
    return TimedCalls.write(guard, timeout, target(), guard.<T, R>lending(WRITE, writer::apply));
  }

  @Override
  public void update(Consumer<? super T> writer) {
    writing(guard.lending(WRITE, returningNothing(writer)));
  }

  @Override
  public <R extends @Nullable Object> R writeWhen(
      Predicate<? super T> condition, Duration timeout, Function<? super T, ? extends R> writer)
      throws InterruptedException, TimeoutException {
    Step.Nullary<T, Boolean> test = guard.lending(READ, condition::test);
    Step.Nullary<T, R> block = guard.lending(WRITE, writer::apply);
    return TimedCalls.writeWhen(guard, target(), test, timeout, block);
  }

  @Override
  public void destroy() {
    guard.destroy();
  }

  @Override
  public String toString() {
    return reading(Object::toString);
  }

  private static <T> Step.Nullary<T, @Nullable Void> returningNothing(Consumer<? super T> block) {
    requireNonNull(block);
    return target -> {
      block.accept(target);
      return null;
    };
  }

  /** Hands the object to a user's write block. The caller holds the lock. */
  final <R extends @Nullable Object> R lend(Step.Nullary<T, R> block) {
    return guard.lending(WRITE, block).on(target());
  }

  // The library's own blocks, which get the object itself even when it is checked.

  final <R extends @Nullable Object> R reading(Step.Nullary<T, R> block) {
    return guard.read(target(), inTurn(Deadline.NONE, block));
  }

  final <R extends @Nullable Object> R writing(Step.Nullary<T, R> block) {
    return guard.write(target(), block);
  }

  final void updating(Consumer<? super T> block) {
    writing(returningNothing(block));
  }

  /**
   * Makes the readers of a range take turns. A {@code TreeMap}'s range writes its size to a field
   * as it counts, whether it is asked through its keys, its values or its entries.
   */
  private <R extends @Nullable Object> Step.Nullary<T, R> inTurn(
      @Nullable Deadline deadline, Step.Nullary<T, R> block) {
    boolean mayRace =
        extent() == Extent.RANGE
            && guard.recipe().kind().canShare()
            && !KnownContainers.isCore(guard.container);
    return mayRace ? guard.extras().inTurn(deadline, block) : block;
  }

  /** Returns the view in reverse order, which is made once, and whose reverse is this wrapper. */
  @SuppressWarnings("unchecked") // Each kind of wrapper makes a mirror of its own kind.
  final <W extends AbstractGuarded<?>> W mirror(Supplier<W> reverse) {
    AbstractGuarded<?> view = mirror;
    if (view == null) {
      view = reverse.get();
      view.mirror = this;
      mirror = view;
    }
    return (W) view;
  }

  /**
   * Writes this wrapper.
   *
   * @serialData a byte, and what it announces. After 0, for a wrapper with a lock of its own: the
   *     strategy, whether its reads were shared (boolean), a blocking wrapper's weigher or null and
   *     its limit (long), a count (int), that many of the container's members, and the container.
   *     After 1, for a view: the wrapper whose lock it shares, the way from that one's container to
   *     the view, and the view's size (int). After 2, for values or entries: the map's wrapper
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    Departure.write(this, out);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    Arrival arrival = new Arrival(this);
    origin = arrival;
    SerialForms.read(in, () -> arrival.read(in));
  }

  private void readObjectNoData() throws InvalidObjectException {
    throw SerialForms.directStream();
  }
}
