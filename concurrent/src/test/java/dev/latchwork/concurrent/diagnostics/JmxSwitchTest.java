package dev.latchwork.concurrent.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.core.Disposer;
import dev.latchwork.outside.MeteringProgram;
import dev.latchwork.testing.ChildJvm;
import java.io.File;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jctools.queues.MessagePassingQueue;
import org.jctools.queues.varhandle.MpscVarHandleArrayQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Meters in new JVMs, where JMX is switched off, put off or missing. */
class JmxSwitchTest {
  private static final String MODULE = "dev.latchwork.concurrent";

  private static void run(String steps, String... options) throws Exception {
    List<String> all = new ArrayList<>(List.of(options));
    all.add("-XX:TieredStopAtLevel=1");
    ChildJvm.run(all, MeteringProgram.class, steps.split(" "));
  }

  @ParameterizedTest
  @CsvSource({"false, meter", "true, off meter", "true, check"})
  void withNothingToPublishNeitherJmxNorLoggingIsTouched(
      String property, String steps, @TempDir Path folder) throws Exception {
    Path log = folder.resolve("classes.log");
    run(steps, "-Ddev.latchwork.jmx=" + property, "-Xlog:class+load:file=\"" + log + '"');

    assertThat(Files.readAllLines(log))
        .anyMatch(line -> line.contains(Locked.class.getName()))
        .noneMatch(line -> line.contains(" java.util.logging."))
        .noneMatch(line -> line.contains(" java.lang.management."))
        .noneMatch(line -> line.contains(" javax.management.") && !steps.equals("check"));
  }

  @Test
  void publishingCanWaitForTheServersLogManagerAndStopAgain() throws Exception {
    run(
        "meter log unpublished on published off unpublished on published",
        "-Ddev.latchwork.jmx=false");
  }

  @Test
  void aPropertyThatIsNeitherTrueNorFalseIsRefused() {
    assertThatThrownBy(() -> run("meter", "-Ddev.latchwork.jmx=later"))
        .hasMessageContaining("dev.latchwork.jmx is \"later\"; use true or false");
  }

  @Test
  void meteringAndCheckingNeedOnlyTheBaseModule() throws Exception {
    run("meter check off", "--limit-modules=java.base");
  }

  @Test
  void askingForJmxWhereThereIsNoneNamesTheModule() {
    assertThatThrownBy(() -> run("meter on", "--limit-modules=java.base"))
        .hasMessageContaining("UnsupportedOperationException: cannot publish to JMX without");
  }

  @Test
  void jmxWorksWithoutTheModuleThatAnnouncesCollections() throws Exception {
    run("meter published", "--limit-modules=java.management");
  }

  @Test
  void onTheModulePathJmxIsUsedIfItIsThere() throws Exception {
    Path library = locationOf(Locked.class);
    assumeTrue(ModuleFinder.of(library).find(MODULE).isPresent(), "compiled with no descriptor");
    String path =
        String.join(
            File.pathSeparator,
            "--module-path=" + library,
            locationOf(Disposer.class).toString(),
            locationOf(MessagePassingQueue.class).toString(),
            locationOf(MpscVarHandleArrayQueue.class).toString());

    run("named meter check", path, "--add-modules=" + MODULE, "--limit-modules=" + MODULE);
    run("named meter published", path, "--add-modules=" + MODULE);
  }

  private static Path locationOf(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
