package dev.latchwork.stress.soak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.stress.service.Reply;
import dev.latchwork.stress.service.Session;
import dev.latchwork.testing.Threads;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shows each part of the audit what it must refuse, and the nearest thing that it must accept. */
class ChecksTest {
  private final Evidence evidence = new Evidence();
  private final SessionLedger ledger = new SessionLedger(evidence);
  private final Watchdog watchdog = new Watchdog(evidence, Watchdog.TICK.multipliedBy(3));
  private final Tasks tasks = new Tasks(evidence, watchdog);
  private final Interrupter interrupter = new Interrupter(evidence);
  private final Saboteur saboteur = new Saboteur(evidence, Duration.ZERO);
  private final Session session = new Session();

  @Test
  void aSessionMayBeMissingOnlyWhileItsDisposerCouldBeDue() {
    ledger.open(session);
    ledger.reconcile(List.of(session), 0);
    ledger.reconcile(List.of(), 1);
    assertClean();

    ledger.reconcile(List.of(), 0);
    assertFailed(Check.LOST, session.id());
  }

  @Test
  void aSessionInBothContainersIsADuplicate() {
    ledger.open(session);
    ledger.reconcile(List.of(session, session), 0);
    assertFailed(Check.DUPLICATED, "stored twice");
  }

  @Test
  void aSessionThatIsStoredAfterItsDisposalIsADuplicate() {
    ledger.open(session);
    ledger.dispose(session);
    ledger.reconcile(List.of(session), 0);
    assertFailed(Check.DUPLICATED, "disposed of, yet stored");
  }

  @Test
  void aSecondDisposalIsSeenThoughTheFirstIsForgotten() {
    ledger.open(session);
    ledger.dispose(session);
    assertClean();

    ledger.dispose(session);
    assertFailed(Check.DISPOSED_TWICE, session.id());
  }

  @Test
  void aTaskMustBeRunOrRejected() {
    tasks.submit(Runnable::run, () -> {});
    assertThatThrownBy(() -> tasks.submit(ChecksTest::reject, () -> {}))
        .isInstanceOf(RejectedExecutionException.class);
    tasks.checkAllFinished();
    assertClean();

    tasks.submit(task -> {}, () -> {});
    tasks.checkAllFinished();
    assertFailed(Check.LOST, "never finished: 1");
  }

  @Test
  void aTaskThatIsBothRunAndRejectedIsADuplicate() {
    assertThatThrownBy(
            () ->
                tasks.submit(
                    task -> {
                      task.run();
                      reject(task);
                    },
                    () -> {}))
        .isInstanceOf(RejectedExecutionException.class);
    assertFailed(Check.DUPLICATED, "both run and rejected");
  }

  @Test
  void workIsStuckOnlyOnceItHasOutlastedItsTicks() {
    watchdog.begin("quick work").end();
    watchdog.begin("slow work");
    for (int tick = 0; tick < 3; tick++) {
      watchdog.tick();
    }
    assertClean();

    watchdog.tick();
    assertFailed(Check.STUCK, "slow work has not ended");
    assertFailed(Check.STUCK, "ChecksTest.workIsStuckOnlyOnce");
  }

  @Test
  void aSpikeInTheHeapIsNotALeak() {
    weigh(
        LongStream.range(0, HeapTrend.SAMPLES).map(i -> i == HeapTrend.SAMPLES - 1 ? 1 << 30 : 0));
    assertClean();
  }

  @Test
  void aSteadyRiseBeyondTheAllowanceIsALeak() {
    long step = HeapTrend.ALLOWANCE_BYTES / 8;
    weigh(LongStream.range(0, HeapTrend.SAMPLES).map(i -> i * step));
    assertClean();

    weigh(LongStream.range(0, HeapTrend.SAMPLES).map(i -> i * (step + 1024)));
    assertFailed(Check.HEAP, "it grew by 520 KB");
  }

  @Test
  void aHeapThatWasNotWeighedIsNotFlat() {
    weigh(LongStream.of(0));
    assertFailed(Check.HEAP, "too few requests");
  }

  @Test
  void anInterruptMustBeThrownOrKept() throws Exception {
    interrupter.expose(this::interruptSelf);
    assertThatThrownBy(
            () ->
                interrupter.expose(
                    () -> {
                      interruptSelf();
                      new Semaphore(0).acquire();
                      return null;
                    }))
        .isInstanceOf(InterruptedException.class);
    assertClean();
    assertThat(evidence.fired())
        .containsEntry(Fault.INTERRUPT_TIMED, 1L)
        .containsEntry(Fault.INTERRUPT_UNTIMED, 0L);

    interrupter.expose(() -> interruptSelf() && Thread.interrupted());
    assertFailed(Check.LOST, "swallowed an interrupt");
  }

  @Test
  void anExceptionFromADisposerMustReachTheCaller() throws Exception {
    saboteur.during(
        Mishap.THROW_IN_DISPOSER,
        () -> assertThatThrownBy(saboteur::inDisposer).isInstanceOf(Saboteur.Injected.class));
    assertFailed(Check.LOST, "never reached the caller");
  }

  @Test
  void anExceptionThatWasNotInjectedFails() {
    saboteur.caught(new Saboteur.Injected(Fault.THROW_IN_BLOCK));
    assertClean();

    saboteur.caught(new IllegalStateException("a real one"));
    assertFailed(Check.UNEXPECTED, "a real one");
  }

  /**
   * The service has one wrong answer. Otherwise it opens and signs in, and is too busy for more.
   */
  @ParameterizedTest
  @CsvSource({
    "POST /guests/a/visit, 200, 0, LOST, visits to",
    "POST /guests/a/visit, 200, 9999, DUPLICATED, visits to",
    "GET /members/a, 404, '', LOST, found no session",
    "GET /guests/a, 200, a, DUPLICATED, is still there",
    "GET /themes/t0/pages/home, 200, home in t1, UNEXPECTED, is not its own page",
    "GET /count, 500, '', UNEXPECTED, status=500"
  })
  void aClientNoticesAWrongAnswer(String wrong, int status, String text, Check check, String detail)
      throws IOException {
    Endpoint service =
        (method, path, mishap) -> {
          String request = method + " " + path;
          boolean served = request.equals("POST /guests") || request.contains("/sign-");
          return request.equals(wrong)
              ? new Reply(status, text)
              : new Reply(served ? 200 : 503, "a");
        };
    Client client =
        new Client(service, evidence, new SplittableRandom(1), 0, new AtomicReference<>("b"));
    for (int i = 0; i < 1_000; i++) {
      client.step();
    }
    assertFailed(check, detail);
  }

  @Test
  void findingsDoNotPileUp() {
    Threads.race(2, thread -> LongStream.range(1, 1_000).forEach(i -> evidence.expect("x", i, 0)));
    assertThat(evidence.findings()).hasSize(3);
  }

  private boolean interruptSelf() {
    interrupter.interruptExposed();
    return true;
  }

  private void weigh(LongStream samples) {
    HeapTrend heap = new HeapTrend();
    samples.forEach(heap::add);
    heap.check(evidence);
  }

  private static void reject(Runnable task) {
    throw new RejectedExecutionException();
  }

  private void assertClean() {
    assertThat(evidence.findings()).isEmpty();
  }

  private void assertFailed(Check check, String detail) {
    assertThat(evidence.findings()).extracting(Evidence.Finding::check).containsOnly(check);
    assertThat(evidence.details(check)).anyMatch(each -> each.contains(detail));
  }
}
