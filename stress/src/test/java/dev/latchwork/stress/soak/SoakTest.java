package dev.latchwork.stress.soak;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.latchwork.stress.soak.BrokenServer.Defect;
import dev.latchwork.testing.Threads;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole runs, in real processes. */
class SoakTest {
  private final StringWriter output = new StringWriter();
  private final PrintWriter writer = new PrintWriter(output, true);

  @AfterEach
  void noProcessIsLeft() {
    List<ProcessHandle> left = ProcessHandle.current().descendants().toList();
    left.forEach(ProcessHandle::destroyForcibly);
    assertThat(left).isEmpty();
  }

  @Test
  void aShortRunPasses() throws Exception {
    Process driver = startDriver("0.05");
    String report = driver.inputReader(UTF_8).lines().collect(Collectors.joining("\n"));
    System.out.println(report);

    assertThat(driver.waitFor()).as(report).isZero();
    assertThat(report).endsWith("PASSED");
    for (Check check : Check.values()) {
      assertThat(report).contains("ok  " + check.claim);
    }
    for (Fault fault : Fault.values()) {
      assertThat(report).containsPattern(" [1-9][0-9,]*  " + fault.description);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SKIPS_ONE_DISPOSAL, LOST, neither stored nor disposed of",
    "RUNS_ONE_TASK_TWICE, DUPLICATED, a task was run twice",
    "REPEATS_ONE_DISPOSAL, DISPOSED_TWICE, was disposed of again",
    "LOADS_ONE_PAGE_TWICE, DUPLICATED, ran twice at once",
    "CLOSES_ONE_THEME_TWICE, DISPOSED_TWICE, was disposed of again",
    "CLOSES_ONE_THEME_IN_USE, UNDER_LEASE, was disposed of while in use",
    "CLOSES_NO_THEME, BOUND, open themes: expected at most",
    "LEAVES_ONE_KEY_LOCKED, LEFT_LOCKED, locked with no request under way: 1",
    "HANGS_IN_A_BLOCK, STUCK, has not ended in 1 s",
    "LEAKS, HEAP, it grew by",
    "IGNORES_FAULTS_IN_BLOCKS, UNFIRED, there was no exception from a block"
  })
  void aDefectFailsItsOwnCheck(Defect defect, Check check, String detail) throws Exception {
    Duration overtime = check == Check.UNFIRED ? Duration.ZERO : Duration.ofMinutes(2);

    Evidence evidence = soak(overtime, BrokenServer.class.getName(), defect.name());

    assertThat(evidence.findings())
        .as(output::toString)
        .extracting(Evidence.Finding::check)
        .containsOnly(check);
    assertThat(output.toString())
        .contains("FAILED  " + check.claim, detail)
        .doesNotContain("PASSED");
  }

  @Test
  void whatAClientSeesAfterTheReportIsNoFinding() throws Exception {
    Evidence evidence =
        soak(Duration.ZERO, BrokenServer.class.getName(), Defect.IGNORES_FAULTS_IN_BLOCKS.name());
    List<Evidence.Finding> reported = evidence.findings();

    evidence.unexpected(new NumberFormatException("half a reply"));

    assertThat(evidence.findings()).isNotEmpty().isEqualTo(reported);
  }

  @Test
  void aServerThatCannotStartIsNotAFailedCheck() {
    assertThatIOException()
        .isThrownBy(() -> soak(Duration.ZERO, "NoSuchClass"))
        .withMessage("the server process ended with status 1");
    assertThat(output.toString()).contains("server: ", "NoSuchClass");
  }

  @Test
  void theDriverFailsWhenTheServerDies() throws Exception {
    Process driver = startDriver("2");
    BufferedReader report = driver.inputReader(UTF_8);

    awaitServer(driver, report).destroyForcibly();

    assertThat(report.lines().toList())
        .anyMatch(line -> line.contains("FAILED  "))
        .noneMatch(line -> line.contains(" ok  "))
        .endsWith("FAILED");
    assertThat(driver.waitFor()).isEqualTo(1);
  }

  @Test
  void aDriverThatIsAskedToStopEndsTheServerFirst() throws Exception {
    Process driver = startDriver("2");
    BufferedReader report = driver.inputReader(UTF_8);
    ProcessHandle server = awaitServer(driver, report);

    driver.toHandle().destroy();

    assertThat(report.lines().toList()).noneMatch(line -> line.contains("FAILED"));
    assertThat(driver.waitFor()).isNotZero();
    assertThat(server.isAlive()).isFalse();
  }

  @Test
  void theServerEndsWhenTheDriverIsKilled() throws Exception {
    Process driver = startDriver("2");
    ProcessHandle server = awaitServer(driver, driver.inputReader(UTF_8));

    try {
      driver.destroyForcibly().waitFor();
      // In a container nothing may reap an orphan, which then counts as alive but has no command.
      Threads.until(() -> server.info().command().isEmpty());
    } finally {
      server.destroyForcibly();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--minutes=0 | --minutes must be above 0",
        "--minutes=-1 | --minutes must be above 0",
        "--minutes=NaN | --minutes must be above 0",
        "--minutes=1e9 | at most 10080",
        "--minutes=soon | soon",
        "--minutes | Missing required parameter",
        "--rate=199 | --rate must be from 200 to 100000, not 199",
        "--rate=100001 | --rate must be from",
        "--lock=monitor | is not one of [adaptive, readWrite, mutex, spin, fair]",
        "--seed=x | --seed",
        "--hours=1 | Unknown option"
      })
  void aBadFlagGetsOneClearLine(String flag, String message) {
    assertThat(SoakCommand.commandLine().setErr(writer).execute(flag)).isEqualTo(2);
    assertThat(output.toString()).startsWith("latchwork: ").contains(message).hasLineCount(1);
  }

  @Test
  void helpNamesEveryFlag() {
    assertThat(SoakCommand.commandLine().setOut(writer).execute("--help")).isZero();
    assertThat(output.toString())
        .contains("--minutes", "--rate", "--lock", "--seed", "exit status");
  }

  private Evidence soak(Duration overtime, String... serverMain) throws Exception {
    Plan plan = new Plan(Duration.ofMillis(500), overtime, 2_000, 1, LockChoice.ADAPTIVE);
    return Soak.run(plan, List.of(serverMain), writer);
  }

  private static Process startDriver(String minutes) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            SoakCommand.class.getName(),
            "--rate=2000",
            "--minutes=" + minutes)
        .redirectErrorStream(true)
        .start();
  }

  private static ProcessHandle awaitServer(Process driver, BufferedReader report) {
    assertThat(report.lines().anyMatch(line -> line.startsWith("Soaking for"))).isTrue();
    return driver.children().findAny().orElseThrow();
  }
}
