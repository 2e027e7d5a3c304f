package dev.latchwork.bench;

import dev.latchwork.bench.workload.Work;
import dev.latchwork.bench.workload.Workload;
import java.util.Arrays;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code latchwork} command. */
@Command(
    name = "latchwork",
    description = "Measures Latchwork's containers and lock strategies against their peers.",
    subcommands = {
      CompareCommand.class,
      FloorsCommand.class,
      SweepCommand.class,
      HitsCommand.class,
      ListCommand.class
    },
    footer = {
      // The launcher runs these two without this class, so they only continue the list of commands.
      "  soak     Runs an HTTP service under load and faults, and audits it.",
      "  stress   Runs the long jcstress and Lincheck passes.",
      "%nExamples:",
      "  ./latchwork compare",
      "  ./latchwork compare --quick --keys words.txt",
      "  ./latchwork compare --threads 1,2,8 --reads 99 --work some",
      "  ./latchwork compare --subjects synchronizedMap,adaptive --profiler stack",
      "  ./latchwork compare --workload ycsb-b --threads 1,2,8 --out results",
      "  ./latchwork compare --subjects blocking-queues --shapes 1:1,4:1",
      "  ./latchwork compare --jar my.jar --class com.example.MyLock",
      "  ./latchwork floors --rows adaptive --cells 2/90/some --rounds 3",
      "  ./latchwork sweep --containers BTreeMap --calls keySet",
      "  ./latchwork hits --keys requests.txt",
      "  ./latchwork soak --minutes 20",
      "%n./latchwork COMMAND --help lists a command's options."
    })
public final class Main {
  private static final int BAD_USAGE = 2;
  private static final int COULD_NOT_RUN = 3;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Print this help.")
  boolean help;

  private Main() {}

  /** Runs the command and exits with its status. */
  public static void main(String[] args) {
    // A measured JVM would otherwise outlive a command that was stopped.
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(() -> ProcessHandle.current().children().forEach(ProcessHandle::destroy)));
    System.exit(commandLine().execute(args.length == 0 ? new String[] {"--help"} : args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setExpandAtFiles(false)
        .setUsageHelpLongOptionsMaxWidth(24)
        .registerConverter(Work.class, text -> choice(Work.values(), text))
        .registerConverter(Workload.class, text -> choice(Workload.values(), text))
        .setParameterExceptionHandler(
            (e, args) -> complain(e.getCommandLine(), e.getMessage() + "; see --help", BAD_USAGE))
        .setExecutionExceptionHandler(
            (e, command, parsed) ->
                complain(
                    command,
                    e.getMessage() == null ? e.toString() : e.getMessage(),
                    e instanceof UsageException ? BAD_USAGE : COULD_NOT_RUN));
  }

  private static <T> T choice(T[] choices, String text) {
    for (T choice : choices) {
      if (choice.toString().equalsIgnoreCase(text)) {
        return choice;
      }
    }
    throw new CommandLine.TypeConversionException(
        "'" + text + "' is not one of " + Arrays.toString(choices));
  }

  private static int complain(CommandLine command, String message, int status) {
    command.getErr().println("latchwork: " + message.replaceAll("\\s*\\R\\s*", " "));
    return status;
  }
}
