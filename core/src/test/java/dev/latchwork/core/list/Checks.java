package dev.latchwork.core.list;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

final class Checks {
  private Checks() {}

  /** Asserts that every call throws this type, with these words in its message. */
  static void refused(Class<? extends Throwable> type, String words, ThrowingCallable... calls) {
    for (int i = 0; i < calls.length; i++) {
      assertThatThrownBy(calls[i], "call %d", i).isInstanceOf(type).hasMessageContaining(words);
    }
  }
}
