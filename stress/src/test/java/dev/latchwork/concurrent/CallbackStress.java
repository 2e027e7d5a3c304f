package dev.latchwork.concurrent;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.latchwork.concurrent.lock.LockState;
import dev.latchwork.concurrent.lock.Locks;
import java.util.Collections;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** A call races {@code destroy()} under a lock callback, which notes any breach of the protocol. */
@JCStressTest
@Outcome(id = "ran, CULULD", expect = ACCEPTABLE, desc = "The call came first.")
@Outcome(id = "refused, CULD", expect = ACCEPTABLE, desc = "The call was turned away.")
@Outcome(expect = FORBIDDEN, desc = "A request came during or after the destruction.")
@State
public class CallbackStress {
  private final SemaphoreCallback lock = new SemaphoreCallback();
  private final Queue<Set<LockState>> requests = new ConcurrentLinkedQueue<>();
  private final Guarded<String> guarded =
      Locked.guard(
          "ran",
          Locks.<Semaphore>callback(
              (data, request) -> {
                requests.add(request);
                return lock.apply(data, request);
              }));

  @Actor
  public void caller(LL_Result result) {
    try {
      result.r1 = guarded.read(text -> text);
    } catch (IllegalStateException e) {
      result.r1 = "refused";
    }
  }

  @Actor
  public void destroyer() {
    guarded.destroy();
  }

  @Arbiter
  public void initials(LL_Result result) {
    StringBuilder initials = new StringBuilder();
    requests.forEach(request -> initials.append(Collections.min(request).name().charAt(0)));
    result.r2 = initials.toString();
  }
}
