package dev.latchwork.bench;

import dev.latchwork.bench.workload.Data;
import dev.latchwork.bench.workload.Keys;
import dev.latchwork.bench.workload.Workload;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code compare} that choose the keys, and how many there are. */
final class DataOptions {
  private static final int MOST = 50_000_000;

  @Option(
      names = "--keys",
      paramLabel = "FILE",
      description =
          "Your keys, one to a line, replayed in order. At most " + KeyFile.LIMIT_MIB + " MiB.")
  @Nullable Path keys;

  @Option(
      names = "--size",
      paramLabel = "N",
      description = "Elements at the start. Default: half the range, or the workload's own.")
  @Nullable Integer size;

  @Option(
      names = "--range",
      paramLabel = "N",
      description = "Different keys to pick from. Default: twice the size.")
  @Nullable Integer range;

  /** Returns the data for a workload, and says what was read from a key file. */
  Data data(Workload workload, long seed, PrintWriter out) throws IOException {
    CellOptions.refuseIf(
        keys != null && workload != Workload.STRINGS && workload != Workload.CACHE,
        "--keys",
        workload,
        "use the workload strings, on a map, or cache");
    CellOptions.refuseIf(
        size != null && workload.usualSize() == 0, "--size", workload, "its queue starts empty");
    CellOptions.refuseIf(
        range != null && !workload.hasRange(), "--range", workload, "it has no range of keys");
    if (keys != null) {
      return replayed(keys, seed, out);
    }
    if (range != null) {
      UsageException.checkRange("--range", range, 1, 2 * MOST);
    }
    if (size != null) {
      UsageException.checkRange("--size", size, 1, range == null ? MOST : range);
    }
    return new Data(seed, range == null ? 0 : range, size == null ? 0 : size, null)
        .resolvedFor(workload);
  }

  private Data replayed(Path path, long seed, PrintWriter out) throws IOException {
    if (size != null || range != null) {
      throw new UsageException(
          "--keys sets the size and the range, so leave out --size and --range");
    }
    KeyFile file = KeyFile.read(path);
    Keys replayed = Keys.replaying(file.keys());
    Path stored = Files.createTempFile("latchwork", ".keys");
    stored.toFile().deleteOnExit();
    replayed.store(stored);
    out.printf(
        Locale.ROOT,
        "Replaying %,d keys (%,d different) from %s, read as %s.%n",
        file.keys().size(),
        replayed.count(),
        path,
        file.encoding());
    return new Data(seed, replayed.count(), 0, stored.toString()).resolvedFor(Workload.STRINGS);
  }
}
