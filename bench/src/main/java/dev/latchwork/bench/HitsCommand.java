package dev.latchwork.bench;

import dev.latchwork.bench.report.Table;
import dev.latchwork.bench.subject.BoundedCache;
import dev.latchwork.bench.subject.Caches;
import dev.latchwork.bench.subject.Subject;
import dev.latchwork.bench.workload.Trace;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Replays traces against the bounded caches, and prints their hit ratios. */
@Command(
    name = "hits",
    sortOptions = false,
    description = "Compares the hit ratio of a bounded CacheMap with LRU's and Caffeine's.",
    footer = {
      "%nExamples:",
      "  ./latchwork hits",
      "  ./latchwork hits --keys requests.txt --capacities 1000,10000"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the field.
final class HitsCommand implements Runnable {
  private static final int MOST = 10_000_000;
  private static final List<Integer> USUAL_CAPACITIES = List.of(500, 2500, 10_000);

  @Spec CommandSpec spec;

  @Option(
      names = "--keys",
      paramLabel = "FILE",
      description =
          "Your trace, one key to a line, in place of the built-in ones. At most "
              + KeyFile.LIMIT_MIB
              + " MiB.")
  @Nullable Path keys;

  @Option(
      names = "--capacities",
      split = ",",
      paramLabel = "N",
      description =
          "Entries that a cache may hold. Default: 500,2500,10000, or 1%%, 5%% and 20%% of your"
              + " different keys.")
  List<Integer> capacities = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the built-in traces. Default: 1.")
  @Nullable Long seed;

  @Override
  public void run() {
    capacities.forEach(capacity -> UsageException.checkRange("--capacities", capacity, 1, MOST));
    PrintWriter out = spec.commandLine().getOut();
    Table table = new Table("lrrr" + "r".repeat(Caches.SAME_THREAD.size()));
    List<String> heading = new ArrayList<>(List.of("trace", "requests", "keys", "capacity"));
    Caches.SAME_THREAD.forEach(subject -> heading.add(subject.name()));
    table.add(heading.toArray(String[]::new));
    if (keys == null) {
      for (Trace trace : Trace.values()) {
        replay(trace.toString(), trace.requests(Objects.requireNonNullElse(seed, 1L)), table);
      }
    } else if (seed == null) {
      KeyFile file = KeyFile.read(keys);
      // A heading or a second column would pass for part of the trace, so show what was read.
      out.printf(
          "Each whole line is a key, read as %s. The first is \"%.80s\".%n",
          file.encoding(), file.keys().get(0).replaceAll("\\p{Cc}", " "));
      replay(String.valueOf(keys.getFileName()), file.keys(), table);
    } else {
      throw new UsageException("--keys replays your trace as it is, so leave out --seed");
    }
    out.println("Hits as a share of requests. Each cache starts empty, and a miss puts its key.");
    out.print(table);
    out.flush();
  }

  private void replay(String name, List<?> requests, Table table) {
    int different = new HashSet<>(requests).size();
    for (int capacity : capacitiesFor(different)) {
      List<String> row =
          new ArrayList<>(List.of(name, count(requests.size()), count(different), count(capacity)));
      for (Subject subject : Caches.SAME_THREAD) {
        BoundedCache.Maker maker = subject.create();
        double ratio = maker.withCapacity(capacity).hitRatio(requests);
        row.add(String.format(Locale.ROOT, "%.1f%%", 100 * ratio));
      }
      table.add(row.toArray(String[]::new));
    }
  }

  private List<Integer> capacitiesFor(int differentKeys) {
    if (!capacities.isEmpty()) {
      return capacities;
    }
    return keys == null
        ? USUAL_CAPACITIES
        : IntStream.of(1, 5, 20)
            .mapToObj(percent -> Math.max(1, differentKeys * percent / 100))
            .distinct()
            .toList();
  }

  private static String count(int number) {
    return String.format(Locale.ROOT, "%,d", number);
  }
}
