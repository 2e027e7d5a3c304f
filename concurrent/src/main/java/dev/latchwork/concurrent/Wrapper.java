package dev.latchwork.concurrent;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.READ;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.WRITE;
import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.spin.Deadline;
import dev.latchwork.core.internal.SerialForms;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What every wrapper has: a guard, blocks, and short ways to forward a call through the guard. */
@SuppressWarnings("serial") // Only the SerialForm is ever written.
abstract non-sealed class Wrapper<T> implements Guarded<T>, Serializable {
  final Guard guard;

  /** Whether this is a view whose bulk queries write to it, so that they must take turns. */
  final boolean readsTakeTurns;

  /** Wraps a container with a new lock. */
  Wrapper(T container, Recipe recipe) {
    guard = Guard.create(this, container, recipe);
    readsTakeTurns = false;
  }

  /** Wraps a view with its parent's lock. */
  Wrapper(T view, Guard guard) {
    this.guard = guard;
    readsTakeTurns = guard.recipe().kind().canShare() && JdkContainers.mayCacheSize(view);
  }

  /** Returns the wrapped object, which may be used only under the lock. */
  abstract T target();

  /** Returns the kind of wrapper that a serialized copy of this one becomes. */
  abstract Shape shape();

  @Override
  public <R extends @Nullable Object> R read(Function<? super T, ? extends R> reader) {
    return reading(guard.<T, R>lending(this, READ, reader::apply));
  }

  @Override
  public <R extends @Nullable Object> R read(
      Duration timeout, Function<? super T, ? extends R> reader)
      throws InterruptedException, TimeoutException {
    Step.Nullary<T, R> block = guard.lending(this, READ, reader::apply);
    return TimedCalls.locking(guard, timeout, deadline -> reading(block, deadline));
  }

  @Override
  public void inspect(Consumer<? super T> reader) {
    reading(guard.lending(this, READ, returningNothing(reader)));
  }

  @Override
  public <R extends @Nullable Object> R write(Function<? super T, ? extends R> writer) {
    return writing(guard.<T, R>lending(this, WRITE, writer::apply));
  }

  @Override
  public <R extends @Nullable Object> R write(
      Duration timeout, Function<? super T, ? extends R> writer)
      throws InterruptedException, TimeoutException {
    Step.Nullary<T, R> block = guard.lending(this, WRITE, writer::apply);
    return TimedCalls.locking(guard, timeout, deadline -> guard.write(block, target(), deadline));
  }

  @Override
  public void update(Consumer<? super T> writer) {
    writing(guard.lending(this, WRITE, returningNothing(writer)));
  }

  @Override
  public <R extends @Nullable Object> R writeWhen(
      Predicate<? super T> condition, Duration timeout, Function<? super T, ? extends R> writer)
      throws InterruptedException, TimeoutException {
    Step.Nullary<T, Boolean> test = guard.lending(this, READ, condition::test);
    Step.Nullary<T, R> block = guard.lending(this, WRITE, writer::apply);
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
    return guard.lending(this, WRITE, block).run(target(), null, null, 0);
  }

  // The library's own blocks, which get the object itself even when it is checked.

  final <R extends @Nullable Object> R reading(Step.Nullary<T, R> block) {
    return reading(block, null);
  }

  private <R extends @Nullable Object> R reading(
      Step.Nullary<T, R> block, @Nullable Deadline deadline) {
    return guard.read(readsTakeTurns ? guard.inTurn(block, deadline) : block, target(), deadline);
  }

  final <R extends @Nullable Object> R writing(Step.Nullary<T, R> block) {
    return guard.write(block, target(), null);
  }

  final void updating(Consumer<? super T> block) {
    writing(returningNothing(block));
  }

  // One call each, with no allocation. A lookup is a query that may run optimistically.

  final <S, R extends @Nullable Object> R lookup(S self, Step.Nullary<S, R> step) {
    return guard.lookup(step, self, null, null, 0);
  }

  final <S, A, R extends @Nullable Object> R lookup(
      S self, @Nullable A argument, Step.Unary<S, A, R> step) {
    return guard.lookup(step, self, argument, null, 0);
  }

  final <S, A, B, R extends @Nullable Object> R lookup(
      S self, @Nullable A first, @Nullable B second, Step.Binary<S, A, B, R> step) {
    return guard.lookup(step, self, first, second, 0);
  }

  final <S, R extends @Nullable Object> R lookupAt(
      S self, int index, Step.Indexed<S, Object, R> step) {
    return guard.lookup(step, self, null, null, index);
  }

  final <S, R extends @Nullable Object> R query(S self, Step.Nullary<S, R> step) {
    return guard.query(step, self, null, null, 0);
  }

  final <S, A, R extends @Nullable Object> R query(
      S self, @Nullable A argument, Step.Unary<S, A, R> step) {
    return guard.query(step, self, argument, null, 0);
  }

  final <S, R extends @Nullable Object> R change(S self, Step.Nullary<S, R> step) {
    return guard.change(step, self, null, null, 0);
  }

  final <S, A, R extends @Nullable Object> R change(
      S self, @Nullable A argument, Step.Unary<S, A, R> step) {
    return guard.change(step, self, argument, null, 0);
  }

  final <S, A, B, R extends @Nullable Object> R change(
      S self, @Nullable A first, @Nullable B second, Step.Binary<S, A, B, R> step) {
    return guard.change(step, self, first, second, 0);
  }

  final <S, A, B, R extends @Nullable Object> R compute(
      S self, A first, B second, Step.Binary<S, A, B, R> step) {
    return guard.compute(step, self, first, second);
  }

  final <S, A, R extends @Nullable Object> R changeAt(
      S self, int index, @Nullable A argument, Step.Indexed<S, A, R> step) {
    return guard.change(step, self, argument, null, index);
  }

  final <S, A> void perform(S self, @Nullable A argument, Step.Action<S, A> step) {
    guard.change(step, self, argument, null, 0);
  }

  /**
   * Reads with a copy of another container. The copy is made before this lock is taken, so the
   * thread never holds two, unless both containers have the same lock anyway.
   */
  final <A, R> R readWith(Object other, Supplier<A> copy, BiFunction<T, A, R> reader) {
    if (sharesLockWith(other)) {
      return reading(target -> reader.apply(target, copy.get()));
    }
    A argument = copy.get();
    return reading(target -> reader.apply(target, argument));
  }

  /** Like {@link #readWith}, for a write. */
  final <A, R> R writeWith(Object other, Supplier<A> copy, BiFunction<T, A, R> writer) {
    if (sharesLockWith(other)) {
      return writing(target -> writer.apply(target, copy.get()));
    }
    A argument = copy.get();
    return writing(target -> writer.apply(target, argument));
  }

  final boolean sharesLockWith(Object other) {
    return other instanceof Wrapper<?> wrapper && wrapper.guard == guard;
  }

  final Object writeReplace() {
    return new SerialForm(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForms.directStream();
  }

  private void readObjectNoData() throws InvalidObjectException {
    throw SerialForms.directStream();
  }
}
