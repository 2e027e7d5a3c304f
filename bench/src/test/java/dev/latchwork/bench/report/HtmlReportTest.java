package dev.latchwork.bench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.latchwork.bench.measure.Details;
import dev.latchwork.bench.measure.Race;
import dev.latchwork.bench.measure.Sample;
import dev.latchwork.bench.measure.Series;
import dev.latchwork.bench.workload.Cell;
import dev.latchwork.bench.workload.Workload;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HtmlReportTest {
  private static final String LONG_NAME = "com.example." + "VeryLong".repeat(20) + "Lock";

  private static List<String> names(int count) {
    return IntStream.range(0, count).mapToObj(i -> "subject" + i).toList();
  }

  /** Each subject is faster than the one before it. */
  private static Race race(String cell, List<String> subjects) {
    Details details = new Details(new Details.Latency(40, 900, 25_000), 1.5, 48.0);
    List<Series> all = new ArrayList<>();
    for (String subject : subjects) {
      Sample sample = new Sample(1e6 * (all.size() + 1), 0.5, 0, null, details, "");
      all.add(new Series(subject, List.of(sample), null));
    }
    return new Race(Cell.parse(Workload.MAP, cell), all);
  }

  private static String page(Race... races) {
    Results results = OutputFolderTest.results("words.txt");
    for (Race race : races) {
      results = results.with(race);
    }
    return HtmlReport.of(results);
  }

  private static List<String> all(String regex, String text) {
    return Pattern.compile(regex, Pattern.DOTALL)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private static String drawn(String page) {
    assumeFalse(page.contains("Fontconfig"), "this machine has no fonts");
    assertThat(page).doesNotContain("could not be drawn");
    return page;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 11, 12, 13, 25, 200})
  void noTwoSeriesOfAChartShareAColourOrAMarker(int count) {
    List<String> shown = new ArrayList<>();
    for (Plot plot :
        Plots.across(List.of(race("1/90/some", names(count)), race("2/90/some", names(count))))) {
      assertThat(plot.marks().values()).extracting(Mark::colour).doesNotHaveDuplicates();
      assertThat(plot.marks().values())
          .extracting(mark -> mark.outline() + " " + mark.filled())
          .doesNotHaveDuplicates();
      shown.addAll(plot.marks().keySet());
    }
    assertThat(shown).containsExactlyElementsOf(names(count));
  }

  @Test
  void aSubjectHasOneMarkInEveryChart() {
    List<String> alone = List.of("none()", "mutex()", "spin()");
    List<String> shared = List.of("spin()");
    List<Plot> plots =
        Plots.across(
            List.of(
                race("1/90/some", alone),
                race("1/50/some", alone),
                race("2/90/some", shared),
                race("2/50/some", shared)));
    assertThat(plots).hasSize(4);
    Map<String, Mark> first = new HashMap<>(plots.get(0).marks());
    assertThat(plots).allSatisfy(plot -> assertThat(first).containsAllEntriesOf(plot.marks()));
  }

  @Test
  void thePartsOfAChartShareItsScale() {
    String page = drawn(page(race("1/90/some", names(13)), race("2/90/some", names(13))));
    assertThat(all("\\(\\d of 2\\)</figcaption>(.*?</svg>)", page))
        .hasSize(2)
        .extracting(svg -> all("<text[^>]*>([^<]*)</text>", svg))
        .satisfies(labels -> assertThat(labels.get(0)).contains("12").isEqualTo(labels.get(1)));
  }

  @Test
  void noTableHasMoreColumnsThanAPhoneShowsAndNoColumnIsLost() {
    Race race = race("2/90/some", names(2));
    List<List<String>> headings =
        all("<table>\\s*<tr>(.*?)</tr>", page(race)).stream()
            .map(row -> all("<th[^>]*>(.*?)</th>", row.replace("<wbr>", "")))
            .toList();
    assertThat(headings).allSatisfy(row -> assertThat(row).hasSizeLessThanOrEqualTo(6));
    assertThat(headings.stream().flatMap(List::stream).distinct())
        .hasSameSizeAs(Ranking.rows(race).get(0));
    assertThat(page(race)).contains("Ratios are to subject0.");
  }

  @Test
  void aLongNameIsWholeInTheTextAndShortenedOnAnAxis() {
    List<String> names = List.of(LONG_NAME, LONG_NAME.replace("LongVery", "LongerVery"));
    String page = drawn(page(race("1/90/some", names), race("2/90/some", names)));
    String text = page.replace("<wbr>", "");
    assertThat(all("<td[^>]*>(.*?)</td>", text)).containsAll(names);
    assertThat(all("<li>.*?<span>(.*?)</span>", text)).containsAll(names);
    assertThat(page).contains("com.<wbr>example.<wbr>Very<wbr>Long");
    assertThat(all("<text[^>]*>([^<]*…[^<]*)</text>", page))
        .isNotEmpty()
        .allMatch(label -> label.matches("[12]\\. com.*Lock") && label.length() < 80);
  }

  @Test
  void eachChartIsDrawnForWideAndNarrowScreens() {
    String page = drawn(page(race("2/90/some", names(2))));
    assertThat(all("<div class=\"(wide|narrow)\"><svg", page))
        .containsExactly("wide", "narrow", "wide", "narrow");
    assertThat(all(" id=\"([^\"]*)\"", page)).doesNotHaveDuplicates();
  }
}
