package dev.latchwork.bench;

import dev.latchwork.bench.report.Table;
import dev.latchwork.bench.sweep.Entry;
import dev.latchwork.bench.sweep.Finding;
import dev.latchwork.bench.sweep.Screen;
import dev.latchwork.bench.sweep.SweepBenchmark;
import dev.latchwork.bench.sweep.Timing;
import dev.latchwork.bench.sweep.Twins;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Times every method beside the JDK's, and prints those that fall behind. */
@Command(
    name = "sweep",
    sortOptions = false,
    description =
        "Times every method of each container and its views beside the JDK's twin, on one thread,"
            + " and prints the worst ratios first. Exits with 1 if a call goes wrong.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SweepCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(
      names = "--containers",
      paramLabel = "REGEX",
      description = "Only the containers whose name contains a match.")
  Pattern containers = Pattern.compile("");

  @Option(
      names = "--calls",
      paramLabel = "REGEX",
      description = "Only the calls whose name contains a match.")
  Pattern calls = Pattern.compile("");

  @Option(
      names = "--sizes",
      paramLabel = "N",
      split = ",",
      description = "Numbers of elements. Default: 16,1000,100000.")
  List<Integer> sizes = List.of(16, 1000, 100_000);

  @Option(
      names = "--confirm",
      paramLabel = "N",
      description = "Measure the N worst methods below the floor again with JMH. Default: 20.")
  int confirm = 20;

  @Option(names = "--all", description = "Print every call, not only those that fall short.")
  boolean all;

  @Option(names = "--list", description = "Print the chosen calls without measuring them.")
  boolean list;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the keys. Default: 1.")
  long seed = 1;

  @Override
  public Integer call() throws IOException, InterruptedException {
    sizes.forEach(size -> UsageException.checkRange("--sizes", size, 8, 1_000_000));
    UsageException.checkRange("--confirm", confirm, 0, 10_000);
    Screen screen = new Screen(calls, sizes.stream().distinct().sorted().toList(), seed);
    List<Twins> chosen =
        Twins.ALL.stream()
            .filter(twins -> containers.matcher(twins.name()).find())
            .filter(twins -> !screen.entries(twins).isEmpty())
            .toList();
    if (chosen.isEmpty()) {
      throw new UsageException("no container has such a call; sweep --list shows them all");
    }
    PrintWriter out = spec.commandLine().getOut();
    List<String> faults = new ArrayList<>();
    if (list) {
      out.print(listing(screen, chosen));
    } else {
      List<Timing> timings = new ArrayList<>();
      for (Twins twins : chosen) {
        progress("Container", chosen.indexOf(twins), chosen.size(), twins.name());
        screen.fork(twins, timings::add, faults::add);
      }
      confirmWorst(timings);
      print(Finding.worstFirst(timings), screen.sizes(), out);
      faults.forEach(out::println);
    }
    out.flush();
    return faults.isEmpty() ? 0 : 1;
  }

  private static Table listing(Screen screen, List<Twins> chosen) {
    Table table = new Table("ll");
    for (Twins twins : chosen) {
      for (Entry entry : screen.entries(twins)) {
        table.add(twins.name(), entry.name());
      }
    }
    return table;
  }

  private void confirmWorst(List<Timing> timings) {
    // One fault shows in many views and containers, and should not use up the confirmations.
    Set<String> methods = new HashSet<>();
    List<Timing> worst =
        Finding.worstFirst(timings).stream()
            .filter(Finding::fallsShort)
            .map(Finding::worst)
            .filter(cell -> methods.add(cell.call().replaceFirst("^[a-z]\\w*\\.", "")))
            .limit(confirm)
            .toList();
    for (Timing cell : worst) {
      progress(
          "Confirming", worst.indexOf(cell), worst.size(), cell.container() + " " + cell.call());
      timings.set(timings.indexOf(cell), SweepBenchmark.confirm(cell, seed));
    }
  }

  private void progress(String stage, int index, int count, String what) {
    PrintWriter err = spec.commandLine().getErr();
    err.println(stage + " " + (index + 1) + " of " + count + ": " + what);
    err.flush();
  }

  private void print(List<Finding> findings, List<Integer> columns, PrintWriter out) {
    Table table = new Table("ll" + "r".repeat(columns.size()) + "rrl");
    List<String> heading = new ArrayList<>(List.of("container", "call"));
    columns.forEach(size -> heading.add(size + " "));
    heading.addAll(List.of("our ns", "JDK's ns"));
    table.add(heading.toArray(String[]::new));
    findings.stream()
        .filter(finding -> all || finding.fallsShort())
        .forEach(finding -> table.add(row(finding, columns)));
    out.print(table);
    out.println(
        "Ratios are our speed over the JDK's, and * marks one from JMH. Times are the worst cell's.");
    out.printf(
        Locale.ROOT,
        "Of %d calls, %d are below %.1f at some size, and %d grow faster than their twin.%n",
        findings.size(),
        findings.stream().filter(finding -> finding.worst().ratio() < Timing.FLOOR).count(),
        Timing.FLOOR,
        findings.stream().filter(Finding::growsFaster).count());
  }

  private static String[] row(Finding finding, List<Integer> columns) {
    Timing worst = finding.worst();
    List<String> cells = new ArrayList<>(List.of(worst.container(), worst.call()));
    for (int size : columns) {
      cells.add(
          finding
              .at(size)
              .map(timing -> Table.decimal(timing.ratio()) + (timing.confirmed() ? "*" : " "))
              .orElse("- "));
    }
    cells.add(Long.toString(Math.round(worst.ours())));
    cells.add(Long.toString(Math.round(worst.jdk())));
    cells.add(finding.growsFaster() ? "grows faster" : "");
    return cells.toArray(String[]::new);
  }
}
