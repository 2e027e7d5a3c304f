package dev.latchwork.stress.soak;

import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import java.util.Arrays;
import picocli.CommandLine.TypeConversionException;

/** The built-in strategies that exclude and can time out, which the service needs. */
enum LockChoice {
  ADAPTIVE("adaptive"),
  READ_WRITE("readWrite"),
  MUTEX("mutex"),
  SPIN("spin"),
  FAIR("fair");

  private final String label;

  LockChoice(String label) {
    this.label = label;
  }

  static LockChoice named(String label) {
    return Arrays.stream(values())
        .filter(choice -> choice.label.equalsIgnoreCase(label))
        .findAny()
        .orElseThrow(
            () ->
                new TypeConversionException(
                    "'" + label + "' is not one of " + Arrays.toString(values())));
  }

  LockStrategy strategy() {
    return switch (this) {
      case ADAPTIVE -> Locks.adaptive();
      case READ_WRITE -> Locks.readWrite();
      case MUTEX -> Locks.mutex();
      case SPIN -> Locks.spin();
      case FAIR -> Locks.fair();
    };
  }

  @Override
  public String toString() {
    return label;
  }
}
