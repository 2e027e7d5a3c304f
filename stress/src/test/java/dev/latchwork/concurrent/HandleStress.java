package dev.latchwork.concurrent;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.HandleList.Handle;
import dev.latchwork.stress.Variants;
import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;

/** Two threads use the same handle of a locked list. */
@Variants(
    value = {"MONITOR", "ADAPTIVE"},
    broken = "NONE")
public final class HandleStress {
  private HandleStress() {}

  /** Returns 1 if the call was made, 0 if the handle was refused, and -1 if the list was torn. */
  private static int attempt(Runnable call) {
    try {
      call.run();
      return 1;
    } catch (IllegalArgumentException | IllegalStateException stale) {
      return 0;
    } catch (RuntimeException torn) {
      return -1;
    }
  }

  private static <E> LockedHandleList<E> locked(HandleList<E> list) {
    return Locked.handleList(list, Subject.STRATEGY.recipe());
  }

  @JCStressTest
  @Outcome(
      id = {"1, 0, 1", "0, 1, 1"},
      expect = ACCEPTABLE,
      desc = "One deleted it, and disposed of it.")
  @Outcome(expect = FORBIDDEN, desc = "Deleted or disposed of twice, or never.")
  @State
  public static class DeleteTwice {
    private final AtomicInteger disposals = new AtomicInteger();
    private final LockedHandleList<AtomicInteger> list =
        locked(new HandleList<AtomicInteger>(AtomicInteger::incrementAndGet));
    private final Handle<AtomicInteger> item = list.insertLast(disposals);

    @Actor
    public void one(III_Result result) {
      result.r1 = attempt(() -> list.delete(item));
    }

    @Actor
    public void other(III_Result result) {
      result.r2 = attempt(() -> list.delete(item));
    }

    @Arbiter
    public void disposals(III_Result result) {
      result.r3 = disposals.get();
    }
  }

  @JCStressTest
  @Outcome(id = "1, 1, 1", expect = ACCEPTABLE, desc = "Inserted, and then the anchor went.")
  @Outcome(id = "1, 0, 0", expect = ACCEPTABLE, desc = "The anchor had gone.")
  @Outcome(expect = FORBIDDEN, desc = "An item was linked to a removed one.")
  @State
  public static class InsertAfterDeleted {
    private final LockedHandleList<String> list = locked(new HandleList<>());
    private final Handle<String> anchor = list.insertLast("anchor");

    @Actor
    public void deleter(III_Result result) {
      result.r1 = attempt(() -> list.delete(anchor));
    }

    @Actor
    public void inserter(III_Result result) {
      result.r2 = attempt(() -> list.insertAfter(anchor, "new"));
    }

    @Arbiter
    public void size(III_Result result) {
      boolean whole = attempt(() -> list.inspect(HandleList::checkStructure)) == 1;
      result.r3 = whole ? list.size() : -1;
    }
  }
}
