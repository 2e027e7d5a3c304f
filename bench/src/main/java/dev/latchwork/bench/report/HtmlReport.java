package dev.latchwork.bench.report;

import dev.latchwork.bench.measure.Race;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;

/** Writes {@code report.html}: one page, with no script and nothing to fetch. */
final class HtmlReport {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>Latchwork comparison</title>
      <style>
      body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: #fff;
             max-width: 900px; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere }
      h2 { font-size: 1.15em; margin-top: 2.2em }
      dl { display: grid; grid-template-columns: max-content 1fr; gap: .15em 1em }
      dt, .note { color: #666 }
      dd { margin: 0 }
      .advice { font-size: 1.15em; padding: .6em .9em; background: #eef3fb }
      .wrong { color: #b00020 }
      .scroll { overflow-x: auto }
      table { border-collapse: collapse; width: 100%; font-size: 13px; font-variant-numeric: tabular-nums }
      th, td { padding: .25em .5em; text-align: right; border-bottom: 1px solid #ddd; white-space: nowrap }
      .name { text-align: left; white-space: normal }
      figure { margin: 1.5em 0 }
      figcaption { font-weight: 600 }
      svg { display: block; width: 100%; height: auto }
      .legend { display: flex; flex-wrap: wrap; gap: .1em 1.2em; margin: 0; padding: 0; font-size: 13px }
      .legend li { display: flex; gap: .3em }
      .legend svg { flex: none; width: 18px; height: 18px }
      .narrow { display: none }
      @media (max-width: 640px) {
        body { margin: 1em auto; padding: 0 .6em }
        table { font-size: 12px }
        table, tbody { display: block }
        tr { display: flex; flex-wrap: wrap; padding: .25em 0; border-bottom: 1px solid #ddd }
        th, td { flex: 1; padding: 0 0 0 .3em; border: 0; box-sizing: border-box }
        .rank { flex: 0 0 2.5em; text-align: left }
        .name { flex: 0 0 calc(100% - 2.5em) }
        .name:first-child { flex-basis: 100% }
        th { font-weight: normal; color: #666 }
        td.name { font-weight: 600 }
        .wide { display: none }
        .narrow { display: block; max-width: 480px }
      }
      </style>
      <h1>Latchwork comparison</h1>
      """;

  /** Where a long name had best be broken: after a dot, and between the words of camel case. */
  private static final Pattern BREAK =
      Pattern.compile("(?<=[.$])(?=\\p{L})|(?<=\\p{Ll})(?=\\p{Lu})");

  private final StringBuilder page = new StringBuilder(HEAD);
  private int plots;

  private HtmlReport() {}

  static String of(Results results) {
    HtmlReport report = new HtmlReport();
    report.summary(results);
    Plots.across(results.races()).forEach(report::figure);
    results.races().forEach(report::section);
    return report.page.append("</html>\n").toString();
  }

  private void summary(Results results) {
    element(
        "p",
        "advice",
        Objects.requireNonNullElse(
            results.advice(),
            "This run did not reach its end. These are the cells that it finished."));
    Machine machine = results.machine();
    page.append("<dl>\n");
    fact("Command", "./latchwork " + String.join(" ", results.command()));
    fact("Started", results.started().toString());
    fact("Commit", Objects.requireNonNullElse(machine.commit(), "unknown"));
    fact("JVM", machine.jvm() + " " + machine.jvmVersion());
    fact(
        "Hardware",
        String.format(
            Locale.ROOT,
            "%s, %d cores, %.0f GiB",
            machine.processor(),
            machine.cores(),
            machine.memoryBytes() / (double) (1 << 30)));
    fact("System", machine.system());
    fact("Seed", String.valueOf(results.setup().data().seed()));
    page.append("</dl>\n");
    element(
        "p",
        "note",
        "Marks are medians over the rounds, and whiskers reach the lowest and highest round. A ratio is the median of ratios within a round, and its spread is their range. Fairness is the slowest thread's calls as a fraction of an even share.");
  }

  private void fact(String name, String value) {
    element("dt", "", name);
    element("dd", "", value);
  }

  private void section(Race race) {
    element("h2", "", Ranking.heading(race));
    Ranking.failures(race).forEach(failure -> element("p", "wrong", failure));
    List<List<String>> rows = Ranking.rows(race);
    if (rows.isEmpty()) {
      return;
    }
    name("p", "note", "Ratios are to " + race.baseline().subject() + ".");
    // One table of all the columns would not fit on a phone.
    table(rows, IntStream.range(0, Ranking.DETAILS));
    figure(Plots.throughput(race));
    int columns = rows.get(0).size();
    if (columns > Ranking.DETAILS) {
      IntStream details = IntStream.range(Ranking.DETAILS, columns);
      table(rows, IntStream.concat(IntStream.of(Ranking.SUBJECT), details));
    }
    Plots.latency(race).ifPresent(this::figure);
  }

  private void table(List<List<String>> rows, IntStream chosen) {
    int[] columns = chosen.toArray();
    page.append("<div class=\"scroll\"><table>\n");
    String tag = "th";
    for (List<String> row : rows) {
      page.append("<tr>");
      for (int column : columns) {
        String cell = column < row.size() ? row.get(column) : "";
        if (column == Ranking.SUBJECT) {
          name(tag, "name", cell);
        } else if (column == Ranking.RATIO && tag.equals("th")) {
          element(tag, "", "ratio");
        } else {
          element(tag, column == 0 ? "rank" : "", cell);
        }
      }
      page.append("</tr>\n");
      tag = "td";
    }
    page.append("</table></div>\n");
  }

  private void figure(Plot plot) {
    page.append("<figure>");
    element("figcaption", "", plot.title());
    try {
      // Shrinking the wide drawing to a phone's width would make its text too small to read.
      String wide = plot.toSvg("plot" + ++plots, Plot.WIDE);
      String narrow = plot.toSvg("plot" + ++plots, Plot.NARROW);
      page.append("<div class=\"wide\">").append(wide).append("</div>\n");
      page.append("<div class=\"narrow\">").append(narrow).append("</div>\n");
      if (plot.needsLegend()) {
        legend(plot);
      }
    } catch (ParserConfigurationException
        | TransformerException
        | RuntimeException
        | LinkageError
        | InternalError e) {
      // A server often has no fonts, and AWT reports that in all these ways. The tables still
      // stand.
      element(
          "p", "wrong", "This chart could not be drawn. Are fontconfig and a font installed? " + e);
    }
    page.append("</figure>\n");
  }

  private void legend(Plot plot) {
    page.append("<ul class=\"legend\">\n");
    for (Map.Entry<String, Mark> series : plot.marks().entrySet()) {
      page.append("<li>").append(series.getValue().toSvg());
      name("span", "", series.getKey());
      page.append("</li>\n");
    }
    page.append("</ul>\n");
  }

  private void name(String tag, String style, String name) {
    markup(tag, style, BREAK.matcher(escaped(name)).replaceAll("<wbr>"));
  }

  private void element(String tag, String style, String text) {
    markup(tag, style, escaped(text));
  }

  /** All text enters the page through here, or through the SVG's own serializer. */
  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private void markup(String tag, String style, String content) {
    page.append('<')
        .append(tag)
        .append(style.isEmpty() ? "" : " class=\"" + style + "\"")
        .append('>');
    page.append(content).append("</").append(tag).append(">\n");
  }
}
