package dev.latchwork.stress.soak;

/** What a run must show in order to pass. */
enum Check {
  LOST("nothing was lost"),
  DUPLICATED("nothing was duplicated"),
  DISPOSED_TWICE("nothing was disposed of twice"),
  UNDER_LEASE("nothing was disposed of under a lease"),
  LEFT_LOCKED("no key was left locked"),
  BOUND("no bound was exceeded"),
  STUCK("no thread is stuck"),
  HEAP("the heap is flat"),
  UNFIRED("every kind of fault fired"),
  UNEXPECTED("nothing else went wrong");

  final String claim;

  Check(String claim) {
    this.claim = claim;
  }
}
