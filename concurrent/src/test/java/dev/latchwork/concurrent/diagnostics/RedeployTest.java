package dev.latchwork.concurrent.diagnostics;

import dev.latchwork.testing.ChildJvm;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Has {@link ApplicationServer} check an application that never destroys its containers. */
class RedeployTest {
  @ParameterizedTest(name = "library {0}, JFR recording {1}")
  @CsvSource({"bundled, false", "bundled, true", "shared, false", "shared, true"})
  void nothingOutlastsAnApplicationAndItsSuccessorGetsItsName(
      String library, String recording, @TempDir Path folder) throws Exception {
    ChildJvm.run(
        List.of(
            "-XX:SoftRefLRUPolicyMSPerMB=0",
            "-XX:TieredStopAtLevel=1",
            "-Djava.io.tmpdir=" + folder),
        ApplicationServer.class,
        library,
        recording);
  }
}
