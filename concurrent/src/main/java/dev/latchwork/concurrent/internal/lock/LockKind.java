package dev.latchwork.concurrent.internal.lock;

import java.util.List;

/** The strategies, each with the name of its factory method. Serial forms store those names. */
public enum LockKind {
  NONE("none"),
  MONITOR("monitor"),
  MUTEX("mutex"),
  FAIR("fair"),
  SPIN("spin"),
  READ_WRITE("readWrite"),
  ADAPTIVE("adaptive"),
  USER("of"),
  USER_READ_WRITE("ofReadWrite"),
  CALLBACK("callback"),
  DISTRIBUTED("distributed");

  private static final List<LockKind> ALL = List.of(values());

  private final String label;

  LockKind(String label) {
    this.label = label;
  }

  /** Returns the kind with this {@link #number}. */
  public static LockKind numbered(int number) {
    return ALL.get(number);
  }

  /** Returns a small number that holds within one JVM. */
  public int number() {
    return ALL.indexOf(this);
  }

  /** Returns the name of the factory method. */
  public String label() {
    return label;
  }

  /** Whether a lock of this kind can be made with no code from the user. */
  public boolean isBuiltIn() {
    return this != USER && this != USER_READ_WRITE && this != CALLBACK && this != DISTRIBUTED;
  }

  /** Whether a thread can give up waiting for a lock of this kind. */
  public boolean canTimeOut() {
    return this != MONITOR && this != CALLBACK;
  }

  /** Whether readers can hold a lock of this kind together. */
  public boolean canShare() {
    return this == READ_WRITE || this == ADAPTIVE || this == USER_READ_WRITE || this == DISTRIBUTED;
  }
}
