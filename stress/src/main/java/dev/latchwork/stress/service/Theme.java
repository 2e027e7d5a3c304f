package dev.latchwork.stress.service;

/**
 * Lays pages out. It stands for anything that is costly to open and useless once closed, such as a
 * mapped file. Thread-safe.
 */
public final class Theme {
  private final String name;
  private volatile boolean closed;

  /** Opens a theme. */
  public Theme(String name) {
    this.name = name;
  }

  /** {@return the name by which clients ask for this theme} */
  public String name() {
    return name;
  }

  String render(String title) {
    if (closed) {
      throw new IllegalStateException("the theme " + name + " is closed");
    }
    return title + " in " + name;
  }

  void close() {
    closed = true;
  }
}
