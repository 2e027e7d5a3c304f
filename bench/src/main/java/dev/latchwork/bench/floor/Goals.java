package dev.latchwork.bench.floor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.latchwork.bench.workload.Cell;
import dev.latchwork.bench.workload.Workload;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;

/** Reads the project's goals from {@code floors.txt} and {@code limits.txt}. */
public final class Goals {
  private Goals() {}

  /** Returns every floor, and then every limit, in the order of their files. */
  public static List<Goal> all() {
    return Stream.concat(
            rows("floors.txt").flatMap(Goals::floors), rows("limits.txt").flatMap(Goals::limits))
        .toList();
  }

  private static Stream<String[]> rows(String resource) {
    try (InputStream in = requireNonNull(Goals.class.getResourceAsStream(resource))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .map(line -> line.split(" *\\| *", -1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Stream<Goal> floors(String[] columns) {
    return Stream.of(columns[4].split(", *", -1))
        .map(Goals::words)
        .map(
            entry ->
                new Floor(
                    columns[0],
                    columns[1],
                    words(columns[2]),
                    cell(columns[3], entry.get(0)),
                    Double.parseDouble(entry.get(1))));
  }

  private static Stream<Goal> limits(String[] columns) {
    return words(columns[1]).stream()
        .map(
            subject ->
                new Limit(
                    Cost.named(columns[0]),
                    subject,
                    columns[2].isEmpty() ? null : columns[2],
                    cell(columns[3], columns[4]),
                    Integer.parseInt(columns[5]),
                    Double.parseDouble(columns[6])));
  }

  private static List<String> words(String text) {
    return List.of(text.split(" +", -1));
  }

  private static Cell cell(String workload, String label) {
    return Cell.parse(Workload.find(workload).orElseThrow(), label);
  }
}
