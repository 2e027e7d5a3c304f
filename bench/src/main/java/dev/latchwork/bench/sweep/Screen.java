package dev.latchwork.bench.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Times the calls on one pair of twins roughly, all in one JVM. The JIT compiler has then seen many
 * calls, as it has in a real program.
 *
 * @param calls finds a match in the name of each call that is wanted
 * @param sizes in ascending order
 */
public record Screen(Pattern calls, List<Integer> sizes, long seed) {
  private static final String WRONG = "WRONG ";
  private static final int WARM_UP_SIZE = 64;
  private static final int ROUNDS = 4;

  /** A call that seems slow may only be waiting for the compiler, so it gets more. */
  private static final int MOST_ROUNDS = 16;

  /** A size is left out if a call that grows with its square would take longer than this. */
  private static final double LONGEST_NANOS = 5e9;

  /** Returns the wanted calls on these twins. */
  public List<Entry> entries(Twins twins) {
    return Entry.of(twins).stream().filter(entry -> calls.matcher(entry.name()).find()).toList();
  }

  /** Screens in a new JVM, and passes on each timing, and a line on each call that went wrong. */
  public void fork(Twins twins, Consumer<Timing> timings, Consumer<String> faults)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(SweepBenchmark.HEAP);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Screen.class.getName()));
    command.addAll(List.of(twins.name(), calls.pattern(), Long.toString(seed)));
    sizes.forEach(size -> command.add(size.toString()));

    Process jvm = new ProcessBuilder(command).redirectErrorStream(true).start();
    List<String> otherOutput = new ArrayList<>();
    try (BufferedReader lines = jvm.inputReader(UTF_8)) {
      for (String line; (line = lines.readLine()) != null; ) {
        if (line.startsWith(twins.name() + "\t")) {
          timings.accept(Timing.parse(line));
        } else if (line.startsWith(WRONG)) {
          faults.accept(line);
        } else {
          otherOutput.add(line);
        }
      }
    }
    if (jvm.waitFor() != 0) {
      throw new IllegalStateException(
          "the JVM for " + twins.name() + " stopped: " + String.join(" ", otherOutput));
    }
  }

  /** Runs in the new JVM. */
  public static void main(String[] args) {
    List<Integer> sizes = Stream.of(args).skip(3).map(Integer::valueOf).toList();
    new Screen(Pattern.compile(args[1]), sizes, Long.parseLong(args[2]))
        .run(Twins.named(args[0]), System.out::println);
  }

  void run(Twins twins, Consumer<String> out) {
    List<Entry> sound = new ArrayList<>();
    Words few = Words.of(WARM_UP_SIZE, seed);
    for (Entry entry : entries(twins)) {
      if (attempt(twins, entry, out, () -> time(twins, entry, few, 1))) {
        sound.add(entry);
      }
    }
    List<Words> keys = sizes.stream().map(size -> Words.of(size, seed)).toList();
    Map<Entry, List<Timing>> first = new LinkedHashMap<>();
    for (Entry entry : sound) {
      attempt(twins, entry, out, () -> first.put(entry, timeEachSize(twins, entry, keys)));
    }
    // By now the compiler has caught up with the calls that seemed slow.
    first.forEach(
        (entry, timings) ->
            attempt(twins, entry, out, () -> report(twins, entry, timings, keys, out)));
  }

  private static void report(
      Twins twins, Entry entry, List<Timing> timings, List<Words> keys, Consumer<String> out) {
    for (int i = 0; i < timings.size(); i++) {
      Timing timing = timings.get(i);
      if (timing.ratio() < Timing.FLOOR) {
        timing = time(twins, entry, keys.get(i), MOST_ROUNDS);
      }
      out.accept(timing.line());
    }
  }

  private static boolean attempt(Twins twins, Entry entry, Consumer<String> out, Runnable timing) {
    try {
      timing.run();
      return true;
    } catch (RuntimeException e) {
      out.accept(WRONG + twins.name() + " " + entry.name() + ": " + e);
      return false;
    }
  }

  private static List<Timing> timeEachSize(Twins twins, Entry entry, List<Words> keys) {
    List<Timing> timings = new ArrayList<>();
    for (Words words : keys) {
      int done = timings.size();
      if (done >= 2
          && isOutOfReach(timings.get(done - 2), timings.get(done - 1), words.sorted().size())) {
        break;
      }
      timings.add(time(twins, entry, words, MOST_ROUNDS));
    }
    return timings;
  }

  private static boolean isOutOfReach(Timing earlier, Timing last, int size) {
    double before = Math.max(earlier.ours(), earlier.jdk());
    double nanos = Math.max(last.ours(), last.jdk());
    boolean beyondLinear = nanos / before > 4.0 * last.size() / earlier.size();
    return beyondLinear && nanos * Math.pow((double) size / last.size(), 2) > LONGEST_NANOS;
  }

  private static Timing time(Twins twins, Entry entry, Words words, int mostRounds) {
    Stopwatch ours = new Stopwatch(entry.prepare(true, words));
    Stopwatch jdk = new Stopwatch(entry.prepare(false, words));
    for (int round = 0; round < mostRounds; round++) {
      if (round >= ROUNDS && jdk.best() / ours.best() >= Timing.FLOOR) {
        break;
      }
      ours.runRound();
      jdk.runRound();
    }
    ours.verify();
    jdk.verify();
    return new Timing(
        twins.name(), entry.name(), words.sorted().size(), ours.best(), jdk.best(), false);
  }
}
