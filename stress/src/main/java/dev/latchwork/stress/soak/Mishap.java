package dev.latchwork.stress.soak;

/** What a client asks to have done to its request, should the request get that far. */
enum Mishap {
  NONE,
  INTERRUPT,
  THROW_IN_BLOCK,
  THROW_IN_LISTENER,
  THROW_IN_DISPOSER,
  THROW_IN_LOADER,
  INVALIDATE,
  STALL_IN_BLOCK,
  STALL_IN_LISTENER;

  /** The request header that carries the name. */
  static final String HEADER = "Soak-Mishap";
}
