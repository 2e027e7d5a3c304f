package dev.latchwork.bench.report;

import dev.latchwork.bench.measure.Race;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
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
             max-width: 900px; margin: 2em auto; padding: 0 1em }
      h2 { font-size: 1.15em; margin-top: 2.2em }
      dl { display: grid; grid-template-columns: max-content 1fr; gap: .15em 1em }
      dt, .note { color: #666 }
      dd { margin: 0; overflow-wrap: anywhere }
      .advice { font-size: 1.15em; padding: .6em .9em; background: #eef3fb }
      .wrong { color: #b00020 }
      .scroll { overflow-x: auto }
      table { border-collapse: collapse; width: 100%; font-size: 13px; font-variant-numeric: tabular-nums }
      th, td { padding: .25em .5em; text-align: right; border-bottom: 1px solid #ddd; white-space: nowrap }
      th:nth-child(2), td:nth-child(2) { text-align: left }
      figure { margin: 1.5em 0 }
      figcaption { font-weight: 600 }
      svg { width: 100%; height: auto }
      </style>
      <h1>Latchwork comparison</h1>
      """;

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
    page.append("<div class=\"scroll\"><table>\n");
    String tag = "th";
    for (List<String> row : Ranking.rows(race)) {
      page.append("<tr>");
      for (String cell : row) {
        element(tag, "", cell);
      }
      page.append("</tr>\n");
      tag = "td";
    }
    page.append("</table></div>\n");
    Ranking.failures(race).forEach(failure -> element("p", "wrong", failure));
    Plots.within(race).forEach(this::figure);
  }

  private void figure(Plot plot) {
    page.append("<figure>");
    element("figcaption", "", plot.title());
    try {
      page.append(plot.toSvg("plot" + ++plots));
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

  /** All text enters the page here, or through the SVG's own serializer. */
  private void element(String tag, String style, String text) {
    page.append('<')
        .append(tag)
        .append(style.isEmpty() ? "" : " class=\"" + style + "\"")
        .append('>');
    page.append(text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
    page.append("</").append(tag).append(">\n");
  }
}
