package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.testing.SerializableTester;
import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.io.NotSerializableException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A wrapper is serializable when its contents are and its strategy is built in. */
class SerializationTest {
  @ParameterizedTest
  @EnumSource(names = {"NONE", "MONITOR", "MUTEX", "FAIR", "SPIN", "READ_WRITE", "ADAPTIVE"})
  void everyKindOfWrapperComesBackAsItWas(Strategy strategy) {
    for (Guarded<?> wrapper : Wrappers.ofEveryKind(strategy.recipe().named("saved"))) {
      Guarded<?> copy = SerializableTester.reserialize(wrapper);

      assertThat(copy).hasSameClassAs(wrapper).hasToString(wrapper.toString());
      assertThatIllegalStateException()
          .isThrownBy(() -> copy.inspect(contents -> copy.update(again -> {})))
          .withMessageContaining("saved");
      strategy.assertUnlocked(copy);
    }
  }

  @Test
  void aCopyOfAMonitorWrapperUsesItsOwnMonitor() {
    List<Integer> copy = SerializableTester.reserialize(Strategy.MONITOR.listOf());
    Running<Boolean> adder;

    synchronized (copy) {
      adder = Threads.call(() -> copy.add(1)).awaitBlocked();
    }

    assertThat(adder.join()).isTrue();
  }

  @Test
  void aUsersLockIsRefused() {
    for (Strategy strategy : List.of(Strategy.USER_LOCK, Strategy.CALLBACK)) {
      assertThatThrownBy(() -> SerializableTester.reserialize(strategy.listOf()))
          .hasCauseInstanceOf(NotSerializableException.class);
    }
  }

  @Test
  void contentsThatCannotBeSerializedAreRefusedAndTheLockIsReleased() {
    LockedList<Object> list = Strategy.MUTEX.list(new ArrayList<>(List.of(new Object())));

    assertThatThrownBy(() -> SerializableTester.reserialize(list))
        .hasCauseInstanceOf(NotSerializableException.class);

    Strategy.MUTEX.assertUnlocked(list);
  }

  @ParameterizedTest
  @EnumSource(names = {"MONITOR", "MUTEX", "ADAPTIVE"})
  void theContentsAreWrittenUnderTheLock(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();
    Holder writer =
        new Holder(
            pause ->
                list.update(
                    contents -> {
                      contents.add(1);
                      pause.run();
                      contents.add(2);
                    }));
    Running<List<Integer>> copy = Threads.call(() -> SerializableTester.reserialize(list));

    copy.awaitBlocked();
    writer.release();

    assertThat(copy.join()).containsExactly(1, 2);
  }
}
