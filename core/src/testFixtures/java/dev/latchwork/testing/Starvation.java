package dev.latchwork.testing;

import java.util.function.Supplier;

/**
 * Makes a change run out of memory for real. Only for a program that {@link SmallHeap} started.
 *
 * <p>A change is run on a full heap of which a chosen few bytes are free, and a bisection finds the
 * most with which it still fails. The allocation that fails then is its last one that needs more
 * memory, which is the one that does damage if the change has already begun. Memory that the change
 * gets back from its own garbage is never refused.
 */
public final class Starvation {
  /** What is left for a trial's objects and its check. */
  private static final int ROOM = 512 * 1024;

  private static final int SLAB = 32 * 1024;
  private static final int CRUMB = 16;
  private static final int ATTEMPTS_TO_FAIL = 10;

  /** Fills all but {@link #ROOM} with few objects, which keeps each collection short. */
  private static final byte[][] SLABS = new byte[1024][];

  private static Crumb crumbs;

  private static final class Crumb {
    final Crumb below;

    Crumb(Crumb below) {
      this.below = below;
    }
  }

  /** One change to fresh objects, and what must hold afterwards. */
  public record Trial(Runnable change, Check check) {}

  /** Runs with memory to spare. */
  @FunctionalInterface
  public interface Check {
    /** Throws if anything is amiss after a change that completed, or else ran out of memory. */
    void verify(boolean completed) throws Exception;
  }

  private Starvation() {}

  /**
   * Runs fresh trials with more and less memory, and checks each. It takes some tenths of a second.
   *
   * @throws AssertionError if a check fails, or the change needs no memory and so proves nothing
   */
  public static void starve(String name, Supplier<Trial> trials) {
    prepare(name, trials);
    // The JVM frees some things in its own time, such as an ended thread, and may do so just then.
    for (int completed = 1; attempt(name, trials, 0); completed++) {
      if (completed == ATTEMPTS_TO_FAIL) {
        throw new AssertionError(name + " never ran out of memory");
      }
    }
    int failing = 0;
    int enough = 4;
    while (!attempt(name, trials, enough)) {
      if (enough * CRUMB > ROOM) {
        throw new AssertionError(name + " needs more than " + ROOM + " bytes");
      }
      failing = enough;
      enough *= 8;
    }
    while (enough - failing > 1) {
      int middle = (failing + enough) / 2;
      if (attempt(name, trials, middle)) {
        enough = middle;
      } else {
        failing = middle;
      }
    }
  }

  /** Checks that a change completes, and rightly, with no memory at all. */
  public static void needsNoMemory(String name, Supplier<Trial> trials) {
    prepare(name, trials);
    if (!attempt(name, trials, 0)) {
      throw new AssertionError(name + " ran out of memory");
    }
  }

  /** Rehearses, so that it is not the loading of classes that fails, and then lays the slabs. */
  private static void prepare(String name, Supplier<Trial> trials) {
    for (int i = 0; i < SLABS.length; i++) {
      SLABS[i] = null;
    }
    Trial rehearsal = trials.get();
    rehearsal.change().run();
    verify(name + " with memory to spare", rehearsal, true);

    int count = 0;
    try {
      for (; count < SLABS.length; count++) {
        SLABS[count] = new byte[SLAB];
      }
      throw new IllegalStateException("the heap is not small; start this JVM with SmallHeap.run");
    } catch (OutOfMemoryError full) {
      for (int i = count - ROOM / SLAB; i < count; i++) {
        SLABS[i] = null;
      }
    }
  }

  /** Returns whether the change completed with so many crumbs free. */
  private static boolean attempt(String name, Supplier<Trial> trials, int free) {
    Trial trial = trials.get();
    Runnable change = trial.change();
    boolean completed;
    fillBut(free);
    try {
      change.run();
      completed = true;
    } catch (OutOfMemoryError expected) {
      completed = false;
    } finally {
      crumbs = null;
    }
    String outcome = completed ? " completed with " : " ran out of memory with ";
    verify(name + outcome + free * CRUMB + " bytes free", trial, completed);
    return completed;
  }

  private static void fillBut(int free) {
    // Again until nothing more fits, because an error that has been caught is garbage itself.
    Crumb before;
    do {
      before = crumbs;
      fill();
    } while (crumbs != before);
    for (int i = 0; i < free && crumbs != null; i++) {
      crumbs = crumbs.below;
    }
  }

  private static void fill() {
    try {
      while (true) {
        crumbs = new Crumb(crumbs);
      }
    } catch (OutOfMemoryError full) {
      // This is how it ends.
    }
  }

  private static void verify(String situation, Trial trial, boolean completed) {
    try {
      trial.check().verify(completed);
    } catch (Exception | AssertionError failure) {
      throw new AssertionError(situation, failure);
    }
  }
}
