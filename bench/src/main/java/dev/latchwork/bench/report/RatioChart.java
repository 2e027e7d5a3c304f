package dev.latchwork.bench.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchwork.bench.measure.Spread;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;

/** An SVG file with a row for each ratio, which shows its spread and its floor. */
public final class RatioChart {
  private record Row(String label, Spread ratio, double floor) {}

  private final Path file;
  private final List<Row> rows = new ArrayList<>();

  /**
   * Checks the place, so that trouble shows before anything is measured.
   *
   * @throws IllegalArgumentException if the file exists or cannot be written
   */
  public RatioChart(Path file) {
    this.file = file;
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new IllegalArgumentException(file + " exists; choose another file, or remove it");
    }
    try {
      Files.delete(Files.createFile(file));
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot write " + file, e);
    }
  }

  /** Adds a row below the others. */
  public void add(String label, Spread ratio, double floor) {
    rows.add(new Row(label, ratio, floor));
  }

  /** Writes the file, unless there are no rows. */
  public void save() throws IOException {
    if (rows.isEmpty()) {
      return;
    }
    String title = "Throughput as a multiple of the best peer's";
    Plot plot =
        new Plot(title, Plot.Style.RATIOS, "", rows.stream().map(Row::label).toList(), title);
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      plot.add("measured", i, row.ratio);
      plot.add("floor", i, new Spread(row.floor, row.floor, row.floor));
    }
    try {
      Files.writeString(
          file, plot.toSvg("r", Plot.WIDE) + "\n", UTF_8, StandardOpenOption.CREATE_NEW);
    } catch (ParserConfigurationException | TransformerException | IOException e) {
      throw new IOException("cannot write " + file + ": " + e.getMessage(), e);
    }
  }
}
