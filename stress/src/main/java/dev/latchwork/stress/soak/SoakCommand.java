package dev.latchwork.stress.soak;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The {@code latchwork soak} command. */
@Command(
    name = "latchwork soak",
    sortOptions = false,
    description =
        "Runs the example session service in a second process, on the loopback address, under"
            + " load and injected faults. Then shuts it down under load, and audits it.",
    footer =
        "%nThe exit status is 0 if every check passed, 1 if one failed, 2 for a bad flag, and 3 if"
            + " the build or the server could not start.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class SoakCommand implements Callable<Integer> {
  private static final int FAILED = 1;
  private static final int BAD_USAGE = 2;
  private static final int COULD_NOT_RUN = 3;

  private static final int MAX_MINUTES = 7 * 24 * 60;

  /** Below this, a burst is too small to make threads wait for each other. */
  private static final int MIN_RATE = 200;

  private static final int MAX_RATE = 100_000;
  private static final Duration OVERTIME = Duration.ofMinutes(2);

  @Spec CommandSpec spec;

  @Option(
      names = "--minutes",
      paramLabel = "N",
      description = "How long to run. It may be a fraction. Default: 1.")
  double minutes = 1;

  @Option(
      names = "--rate",
      paramLabel = "N",
      description = "The most requests in a second, from 200 to 100000. Default: ${DEFAULT-VALUE}.")
  int rate = 5_000;

  @Option(
      names = "--lock",
      paramLabel = "NAME",
      description = "The store's strategy: ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
  LockChoice lock = LockChoice.ADAPTIVE;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the choice of requests and faults. Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Print this help.")
  boolean help;

  private SoakCommand() {}

  /** Runs the command and exits with its status. */
  public static void main(String[] args) {
    // The JDK would keep five connections, and the other clients would use up the ports.
    System.setProperty("http.maxConnections", Integer.toString(Load.CLIENTS));
    CommandLine command = commandLine();
    PrintWriter out = command.getOut();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> abandon(out)));
    System.exit(command.execute(args));
  }

  /** After Ctrl-C, ends the server without reporting its end as a failure. */
  private static void abandon(PrintWriter out) {
    out.close();
    for (ProcessHandle server : ProcessHandle.current().children().toList()) {
      server.destroyForcibly();
      server.onExit().join();
    }
  }

  static CommandLine commandLine() {
    return new CommandLine(new SoakCommand())
        .setExpandAtFiles(false)
        .registerConverter(LockChoice.class, LockChoice::named)
        .setParameterExceptionHandler(
            (e, args) -> {
              e.getCommandLine().getErr().println("latchwork: " + e.getMessage() + "; see --help");
              return BAD_USAGE;
            });
  }

  @Override
  public Integer call() throws InterruptedException {
    require(
        minutes > 0 && minutes <= MAX_MINUTES,
        "--minutes must be above 0 and at most " + MAX_MINUTES + ", not " + minutes);
    require(
        rate >= MIN_RATE && rate <= MAX_RATE,
        "--rate must be from " + MIN_RATE + " to " + MAX_RATE + ", not " + rate);
    Plan plan =
        new Plan(Duration.ofMillis(Math.round(minutes * 60_000)), OVERTIME, rate, seed, lock);
    List<String> server = List.of(SoakServer.class.getName(), lock.name());
    try {
      return Soak.run(plan, server, spec.commandLine().getOut()).isClean() ? 0 : FAILED;
    } catch (IOException e) {
      spec.commandLine().getErr().println("latchwork: cannot start the soak: " + e.getMessage());
      return COULD_NOT_RUN;
    }
  }

  private void require(boolean condition, String message) {
    if (!condition) {
      throw new ParameterException(spec.commandLine(), message);
    }
  }
}
