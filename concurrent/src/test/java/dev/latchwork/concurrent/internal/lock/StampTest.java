package dev.latchwork.concurrent.internal.lock;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.NO_STAMP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import dev.latchwork.concurrent.internal.spin.Deadline;
import dev.latchwork.core.internal.Traits.Reads;
import java.time.Duration;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An optimistic reader must notice a writer, whichever way it came in. */
class StampTest {
  private final ContainerLock lock = Recipe.builtIn(LockKind.ADAPTIVE).newLock(Reads.OPTIMISTIC);

  static Stream<Named<ToIntFunction<ContainerLock>>> waysToWrite() {
    return Stream.of(
        named("untimed", held -> held.lockWrite()),
        named("timed", held -> held.lockWrite(new Deadline(Duration.ofDays(1)))),
        named("metered", ContainerLock::tryWriteQuickly));
  }

  @ParameterizedTest
  @MethodSource("waysToWrite")
  void aWriteSpoilsEarlierStampsAndAllowsNoneUntilItEnds(ToIntFunction<ContainerLock> lockWrite) {
    long before = lock.stamp();
    assertThat(lock.validate(before)).isTrue();

    int token = lockWrite.applyAsInt(lock);
    assertThat(lock.validate(before)).as("the earlier stamp holds during the write").isFalse();
    assertThat(lock.stamp()).isEqualTo(NO_STAMP);

    lock.unlock(token);
    assertThat(lock.validate(before)).as("the earlier stamp holds after the write").isFalse();
    assertThat(lock.validate(lock.stamp())).as("a new stamp holds").isTrue();
  }
}
