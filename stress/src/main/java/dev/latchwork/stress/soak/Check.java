package dev.latchwork.stress.soak;

/** What a run must show in order to pass. */
enum Check {
  LOST("nothing was lost"),
  DUPLICATED("nothing was duplicated"),
  DISPOSED_TWICE("nothing was disposed of twice"),
  STUCK("no thread is stuck"),
  HEAP("the heap is flat"),
  UNFIRED("every kind of fault fired"),
  UNEXPECTED("nothing else went wrong");

  final String claim;

  Check(String claim) {
    this.claim = claim;
  }
}
