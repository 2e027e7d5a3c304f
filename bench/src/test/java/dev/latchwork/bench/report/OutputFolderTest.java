package dev.latchwork.bench.report;

import static dev.latchwork.bench.measure.Races.series;
import static dev.latchwork.bench.measure.Races.wrong;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.google.gson.JsonParser;
import dev.latchwork.bench.measure.Details;
import dev.latchwork.bench.measure.Race;
import dev.latchwork.bench.measure.Sample;
import dev.latchwork.bench.measure.Series;
import dev.latchwork.bench.measure.Setup;
import dev.latchwork.bench.subject.UserClasses;
import dev.latchwork.bench.workload.Cell;
import dev.latchwork.bench.workload.Data;
import dev.latchwork.bench.workload.Workload;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
  private static final String ODD_NAME = "=<b>&\"x\", y";

  @TempDir Path folder;

  private static Race race(String label, String name) {
    Details details = new Details(new Details.Latency(40, 900, 25_000), 1.5, 48.0);
    Series detailed =
        new Series(
            name,
            List.of(
                new Sample(15e6, 0.75, 2, null, details, ""),
                new Sample(40e6, 0.25, 0, null, null, "")),
            null);
    return new Race(
        Cell.parse(Workload.STRINGS, label),
        List.of(series("synchronizedMap", 10, 20), detailed, wrong("Leaky")));
  }

  static Results results(String keyFile) {
    Setup setup =
        new Setup(
            new Data(1, 1000, 500, null),
            UserClasses.NONE,
            Duration.ofMillis(300),
            Duration.ofSeconds(30),
            false,
            false,
            List.of(),
            List.of("-XX:+UseZGC"));
    Machine machine =
        new Machine(
            "Example VM",
            "17.0.1",
            "Example CPU",
            2,
            8L << 30,
            "Linux 6.1 amd64",
            "0123456789abcdef0123456789abcdef01234567");
    return new Results(
        Instant.parse("2026-01-01T00:00:00Z"),
        List.of("compare", "--keys", keyFile),
        machine,
        setup,
        keyFile,
        List.of(),
        null);
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  /** Scripts depend on the sample's members. Add to it; change it only with a new version. */
  @Test
  void jsonKeepsItsFirstFormat() throws IOException {
    String json =
        JsonReport.of(
            results("words.txt")
                .with(race("2/90/some", "adaptive()"))
                .completed("Use adaptive()."));
    try (InputStream sample = getClass().getResourceAsStream("/results-v1.json")) {
      assertThat(JsonParser.parseString(json))
          .isEqualTo(JsonParser.parseString(new String(sample.readAllBytes(), UTF_8)));
    }
  }

  @Test
  void csvKeepsNamesAsText() throws IOException {
    assertThat(CsvReport.of(results("@SUM(1)").with(race("2/90/some", ODD_NAME))).lines().skip(1))
        .containsExactly(
            "strings,'@SUM(1),2,,90,some,synchronizedMap,,synchronizedMap,2,15000000,10000000,20000000,1,1,1,0.5,,,,,",
            "strings,'@SUM(1),2,,90,some,\"'=<b>&\"\"x\"\", y\",,synchronizedMap,2,27500000,15000000,40000000,1.75,1.5,2,0.5,40,900,25000,1.5,48",
            "strings,'@SUM(1),2,,90,some,Leaky,it lost a record,,,,,,,,,,,,,,");
  }

  @Test
  void thePageHasEachChartAndKeepsNamesAsText() {
    String page =
        HtmlReport.of(
            results("<script>")
                .with(race("1/90/some", ODD_NAME))
                .with(race("2/90/some", ODD_NAME))
                .with(race("2/50/some", ODD_NAME)));
    assertThat(page)
        .contains(
            "Throughput against threads: 90% reads, some work",
            "Throughput against read share: 2 threads, some work",
            "Latency",
            "&lt;script&gt;",
            "=&lt;b&gt;&amp;",
            "WRONG  Leaky")
        .doesNotContain("<script", "<b>", "src=", "href=");
    assumeFalse(page.contains("Fontconfig"), "this machine has no fonts");
    assertThat(page.split("<div class=\"wide\"><svg", -1)).as(page).hasSize(1 + 2 + 3 * 2);
  }

  @Test
  void finishedCellsAreOnDiskBeforeTheRunEnds() throws IOException {
    OutputFolder output = new OutputFolder(folder);
    Results first = results("words.txt").with(race("1/90/some", "mutex()"));
    output.save(first);
    assertThat(read("results.json")).contains("\"complete\": false", "mutex()");
    assertThat(read("report.html")).contains("did not reach its end");
    output.save(first.with(race("2/90/some", "mutex()")).completed("Use mutex()."));
    assertThat(read("results.json")).contains("\"complete\": true");
    assertThat(read("results.csv")).hasLineCount(7);
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("results.json", "results.csv", "report.html");
  }

  @Test
  void earlierResultsAreNeverOverwritten() throws IOException {
    OutputFolder begunBefore = new OutputFolder(folder);
    Files.writeString(folder.resolve("results.json"), "earlier");
    assertThatThrownBy(() -> new OutputFolder(folder))
        .hasMessageContaining("holds earlier results");
    assertThatThrownBy(() -> begunBefore.save(results("words.txt")))
        .hasMessageContaining("since this run began");
    assertThatThrownBy(() -> new OutputFolder(folder.resolve("results.json")))
        .hasMessageContaining("not a folder");
    assertThat(read("results.json")).isEqualTo("earlier");
  }
}
