package dev.latchwork.bench.floor;

import static dev.latchwork.bench.measure.Races.race;
import static dev.latchwork.bench.measure.Races.series;
import static dev.latchwork.bench.measure.Races.wrong;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.latchwork.bench.measure.Races;
import dev.latchwork.bench.measure.Series;
import dev.latchwork.bench.report.RatioChart;
import dev.latchwork.bench.subject.Catalogue;
import dev.latchwork.bench.workload.Cell;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FloorTest {
  private static final Floor FLOOR =
      new Floor("row", "ours", List.of("slow", "fast"), Races.CELL, 1.5);

  private final StringWriter text = new StringWriter();

  private boolean holds(Series ours) {
    FloorReport report = new FloorReport(new PrintWriter(text, true), List.of(FLOOR));
    report.print(race(ours, series("slow", 1, 99, 1), series("fast", 10, 10, 10)));
    return report.close();
  }

  @Test
  void aFloorIsJudgedAgainstTheBestPeer() {
    assertThat(holds(series("ours", 15, 16, 9))).isTrue();
    assertThat(text.toString())
        .containsPattern("ours +15.00 +fast +10.00 +1.50 +0.90-1.60 +1.50 +ok");
  }

  @Test
  void aShortfallFails() {
    assertThat(holds(series("ours", 14, 14, 99))).isFalse();
    assertThat(text.toString()).contains("SHORT", "0 of 1 floors hold.");
  }

  @Test
  void aWrongSubjectFails() {
    assertThat(holds(wrong("ours"))).isFalse();
    assertThat(text.toString()).contains("WRONG", "1 could not be measured");
  }

  @Test
  void aRatioWithoutAFloorIsShownButNotCounted() {
    Floor shown = new Floor("row", "ours", List.of("fast"), Races.CELL, 0);
    FloorReport report = new FloorReport(new PrintWriter(text, true), List.of(shown));
    report.print(race(series("ours", 1, 1, 1), series("fast", 10, 10, 10)));
    assertThat(report.close()).isTrue();
    assertThat(text.toString()).containsPattern("0.10-0.10 +shown").contains("0 of 0 floors");
  }

  @Test
  void theChartIsAnSvgFileThatIsNeverOverwritten(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("floors.svg");
    FloorReport report = new FloorReport(new PrintWriter(text, true), List.of(FLOOR));
    report.print(race(series("ours", 15), series("slow", 1), series("fast", 10)));
    RatioChart chart = new RatioChart(file);
    report.draw(chart);
    chart.save();

    var svg =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(file.toFile())
            .getDocumentElement();
    assertThat(svg.getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
    assertThat(svg.getTextContent()).contains("ours vs fast", "measured", "floor");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new RatioChart(file))
        .withMessageContaining("exists");
    assertThatIOException().isThrownBy(chart::save);
  }

  @Test
  void everyGoalsSubjectsCanRunItsCell() {
    assertThat(Goals.all())
        .isNotEmpty()
        .allSatisfy(
            floor -> {
              assertThat(floor.cell().reads() != Cell.FIXED_MIX)
                  .isEqualTo(floor.cell().workload().hasReadShare());
              assertThat(floor.names().map(name -> Catalogue.find(name).orElseThrow()))
                  .allMatch(subject -> floor.cell().refusal(subject).isEmpty());
            });
  }
}
