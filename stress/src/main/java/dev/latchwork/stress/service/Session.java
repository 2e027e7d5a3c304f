package dev.latchwork.stress.service;

import java.util.UUID;

/** One visitor's state. Any thread may read its id. */
public final class Session {
  private final String id = UUID.randomUUID().toString();

  /** Guarded by the lock of whichever container holds the session. */
  private long visits;

  /** Creates a session with an id that cannot be guessed. */
  public Session() {}

  /** {@return the name by which clients ask for this session} */
  public String id() {
    return id;
  }

  long countVisit() {
    return ++visits;
  }
}
