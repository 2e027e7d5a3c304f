package dev.latchwork.stress.soak;

/** The kinds of fault. Each is counted where it takes effect, not where it is asked for. */
enum Fault {
  INTERRUPT_TIMED("interrupt that ended a timed call"),
  INTERRUPT_UNTIMED("interrupt of an untimed wait for a lock"),
  INTERRUPT_IDLE("interrupt of a worker waiting on the queue"),
  TIME_OUT("time-out of a wait for a lock"),
  THROW_IN_BLOCK("exception from a block"),
  THROW_IN_LISTENER("exception from a listener"),
  THROW_IN_DISPOSER("exception from a disposer"),
  STALL_IN_BLOCK("thread stalled with a lock held"),
  STALL_IN_LISTENER("thread stalled in a walk of the listeners"),
  THROW_IN_LOADER("exception from a theme's loader"),
  INVALIDATION("invalidation of a theme under a lease"),
  FULL_JOURNAL("journal with no room for a payment"),
  SHUTDOWN("shutdown with requests running and queued");

  final String description;

  Fault(String description) {
    this.description = description;
  }
}
