package dev.latchwork.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepCommandTest {
  @Test
  void aPartIsScreenedInAnotherJvm() {
    Invocation run =
        Invocation.of("sweep --containers ^BTreeMap --calls ^get$ --sizes 50,8 --confirm 0 --all");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).contains("Container 1 of 1: BTreeMap");
    assertThat(run.out())
        .containsPattern("call +8 +50 ")
        .containsPattern("BTreeMap +get +\\d+\\.\\d\\d +\\d+\\.\\d\\d ")
        .contains("Of 1 calls");
  }

  @Test
  void aListingNamesTheViewsCalls() {
    assertThat(Invocation.of("sweep --list --containers monitor-HashMap").out())
        .contains("entrySet.removeIf", "computeIfAbsent")
        .doesNotContain("keySet.add", "adaptive");
  }

  @ParameterizedTest
  @CsvSource({
    "--containers nothing, no container has such a call",
    "--calls nothing, no container has such a call",
    "--calls (, --calls",
    "--sizes 7, --sizes must be from 8",
    "--confirm -1, --confirm must be from 0"
  })
  void aBadFlagIsRefused(String flags, String message) {
    Invocation run = Invocation.of("sweep " + flags);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }
}
