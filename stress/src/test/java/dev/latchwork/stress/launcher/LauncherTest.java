package dev.latchwork.stress.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the launcher in a mock checkout, with scripts that stand in for Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String MVN =
      """
      #!/bin/sh
      printf '%s\\n' "$PWD" "$@" >"$CALLS/mvn"
      [ -z "$MVN_STATUS" ] || { echo "[ERROR] it broke"; exit "$MVN_STATUS"; }
      while [ "$1" != -pl ]; do shift; done
      for module in core concurrent "$2"; do mkdir -p "$module/target/launcher"; done
      printf '%s' "$PWD/a library.jar" >"$2/target/launcher/classpath"
      """;

  private static final String JAVA =
      """
      #!/bin/sh
      [ "$1" != -version ] || { echo "openjdk version \\"${VERSION:-17.0.1}\\"" >&2; exit; }
      printf '%s\\n' "$0" "$@" >"$CALLS/java"
      exit "${JAVA_STATUS:-0}"
      """;

  /** A launch, with the place and arguments of its calls. A list is empty if there was no call. */
  private record Run(int status, String output, List<String> mvn, List<String> java) {}

  private final Map<String, String> environment = new HashMap<>();
  private Path temp;
  private Path checkout;
  private Path launcher;

  @BeforeEach
  void makeCheckout(@TempDir Path directory) throws IOException {
    temp = directory.toRealPath();
    checkout = temp.resolve("my projects/latch work");
    write(checkout.resolve("pom.xml"), "");
    for (String module : List.of("core", "concurrent", "bench", "stress")) {
      write(checkout.resolve(module + "/pom.xml"), "");
      write(checkout.resolve(module + "/src/main/Main.java"), "");
    }
    launcher = checkout.resolve("latchwork");
    Files.copy(Path.of("../latchwork"), launcher, StandardCopyOption.COPY_ATTRIBUTES);
    script(temp.resolve("bin/mvn"), MVN);
    script(temp.resolve("bin/java"), JAVA);
    environment.put("PATH", temp.resolve("bin") + ":" + System.getenv("PATH"));
    environment.put("CALLS", temp.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "compare, bench, dev.latchwork.bench.Main compare",
    "soak, stress, dev.latchwork.stress.soak.SoakCommand"
  })
  void aToolBuildsOnlyItsModuleAndGetsItsArgumentsWhole(String tool, String module, String main)
      throws Exception {
    environment.put("JAVA_STATUS", "7");

    Run run = launch(tool, "two words", "", "*");

    assertThat(run.status()).isEqualTo(7);
    assertThat(run.mvn()).startsWith(checkout.toString()).containsSequence("-pl", module, "-am");
    assertThat(run.java())
        .containsSequence(
            "-cp",
            checkout + "/" + module + "/target/launcher/classes:" + checkout + "/a library.jar")
        .containsSequence(main.split(" ", -1))
        .endsWith("two words", "", "*");
  }

  @Test
  void aChangeRebuildsOnlyTheToolsThatUseIt() throws Exception {
    assertThat(builds("compare") && builds("soak")).isTrue();

    assertThat(rebuiltAfterChanging("core/src/test/MainTest.java")).isEmpty();
    assertThat(rebuiltAfterChanging("pom.xml")).containsExactly("compare", "soak");
    assertThat(rebuiltAfterChanging("concurrent/src/main/New.java"))
        .containsExactly("compare", "soak");
    assertThat(rebuiltAfterChanging("bench/src/main/Main.java")).containsExactly("compare");
    assertThat(rebuiltAfterChanging("stress/pom.xml")).containsExactly("soak");
  }

  @Test
  void oneToolDoesNotRunOnTheLibraryThatTheOtherBuiltFromOtherSources() throws Exception {
    Path source = checkout.resolve("core/src/main/Main.java");
    launch("compare");
    write(source, "changed");
    launch("soak");
    write(source, "");

    assertThat(builds("compare")).isTrue();
  }

  @Test
  void aCheckoutThatHasMovedIsBuiltAgain() throws Exception {
    launch("compare");
    launcher = Files.move(checkout, temp.resolve("moved")).resolve("latchwork");

    assertThat(builds("compare")).isTrue();
  }

  @Test
  void linksLeadToTheCheckout() throws Exception {
    Files.createSymbolicLink(temp.resolve("absolute"), launcher);
    launcher = Files.createSymbolicLink(temp.resolve("bin/lw"), Path.of("../absolute"));

    assertThat(launch("list").mvn()).startsWith(checkout.toString());
  }

  @Test
  void aFailedBuildRunsNothingAndIsTriedAgain() throws Exception {
    launch("soak");
    write(checkout.resolve("stress/pom.xml"), "broken");
    environment.put("MVN_STATUS", "1");

    Run run = launch("soak");

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.output()).contains("it broke", "the build failed", "build.log");
    assertThat(run.java()).isEmpty();

    environment.remove("MVN_STATUS");
    write(checkout.resolve("stress/pom.xml"), "");
    assertThat(builds("soak")).isTrue();
  }

  @Test
  void javaHomeChoosesTheJdk() throws Exception {
    Path java = temp.resolve("a jdk/bin/java");
    script(java, JAVA);
    environment.put("JAVA_HOME", temp.resolve("a jdk").toString());

    assertThat(launch("soak").java()).startsWith(java.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"compare", "soak", "stress"})
  void aMissingOrOldJavaIsNamed(String command) throws Exception {
    environment.put("VERSION", "11.0.2");
    assertRefused(launch(command), 3, "older than Java 17");

    environment.put("JAVA_HOME", temp.resolve("nowhere").toString());
    assertRefused(launch(command), 3, "cannot find " + temp.resolve("nowhere/bin/java"));
  }

  @Test
  void stressRunsTheLongPassAndGivesItsStatus() throws Exception {
    Run run = launch("stress");

    assertThat(run.status()).isZero();
    assertThat(run.mvn())
        .startsWith(checkout.toString())
        .contains("-Dstress.long", "-Dtest=JcstressTest,*LincheckTest,ModelCheckerTest")
        .endsWith("test");

    environment.put("MVN_STATUS", "1");
    assertThat(launch("stress").status()).isEqualTo(1);
  }

  @Test
  void stressPassesItsOptionsOn() throws Exception {
    assertThat(
            launch("stress", "--only", "a b", "--only=c", "--depth=3", "-Dx=y z", "--", "-o").mvn())
        .contains("-Dstress.only=a b|c", "-Dstress.depth=3", "-Dx=y z", "-o");
    assertThat(launch("stress", "--jcstress", "--test", "A#b", "-Dtest=C").mvn())
        .filteredOn(argument -> argument.startsWith("-Dtest="))
        .containsExactly("-Dtest=JcstressTest,A#b,C");
    assertThat(launch("stress", "--lincheck").mvn())
        .contains("-Dtest=*LincheckTest,ModelCheckerTest");
  }

  @Test
  void stressExplainsItselfWithoutBuilding() throws Exception {
    assertRefused(launch("stress", "--help"), 0, "Usage: latchwork stress");
    assertRefused(launch("stress", "--fast"), 2, "unknown option '--fast'");
    assertRefused(launch("stress", "--only"), 2, "--only needs a value");
    assertRefused(launch("stress", "--depth=0"), 2, "--depth must be from 1");
  }

  private static void assertRefused(Run run, int status, String message) {
    assertThat(run.output()).contains(message);
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.mvn()).isEmpty();
    assertThat(run.java()).isEmpty();
  }

  private List<String> rebuiltAfterChanging(String file) throws Exception {
    write(checkout.resolve(file), "changed");
    List<String> rebuilt = new ArrayList<>();
    for (String tool : List.of("compare", "soak")) {
      if (builds(tool)) {
        rebuilt.add(tool);
      }
    }
    return rebuilt;
  }

  private boolean builds(String tool) throws Exception {
    Run run = launch(tool);
    assertThat(run.status()).as(run.output()).isZero();
    assertThat(run.java()).isNotEmpty();
    return !run.mvn().isEmpty();
  }

  private Run launch(String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(launcher.toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(temp.toFile()).redirectErrorStream(true);
    builder.environment().clear();
    builder.environment().putAll(environment);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), output, takeCall("mvn"), takeCall("java"));
  }

  private List<String> takeCall(String tool) throws IOException {
    Path call = temp.resolve(tool);
    List<String> arguments = Files.exists(call) ? Files.readAllLines(call) : List.of();
    Files.deleteIfExists(call);
    return arguments;
  }

  private static void script(Path file, String text) throws IOException {
    write(file, text);
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
