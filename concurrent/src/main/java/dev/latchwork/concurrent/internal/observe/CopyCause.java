package dev.latchwork.concurrent.internal.observe;

/** Why a container was copied. */
public enum CopyCause {
  /** A walk began, and no copy of the present state was at hand. */
  WALK_BEGAN,

  /** A write met a walk that was still open, or that had been abandoned before its end. */
  WRITE_MET_WALK
}
