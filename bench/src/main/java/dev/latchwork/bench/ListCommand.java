package dev.latchwork.bench;

import dev.latchwork.bench.report.Table;
import dev.latchwork.bench.subject.Catalogue;
import dev.latchwork.bench.subject.Subject;
import dev.latchwork.bench.workload.Workload;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Names the subjects and the workloads. */
@Command(name = "list", description = "Names the subjects and the workloads.")
@SuppressWarnings("NullAway.Init") // picocli fills the field.
final class ListCommand implements Runnable {
  @Spec CommandSpec spec;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    Table subjects = new Table("lll");
    Catalogue.families()
        .forEach(
            (family, members) -> {
              String heading = family;
              for (Subject subject : members) {
                subjects.add(
                    heading,
                    subject.name(),
                    switch (subject.role()) {
                      case STRATEGY, SHARED -> "";
                      case ONE_CONSUMER -> "one consumer";
                      case ONE_TO_ONE -> "one producer, one consumer";
                      case UNSHARED -> "one thread";
                    });
                heading = "";
              }
            });
    out.println("Families and their subjects, for --subjects:");
    out.println(subjects);
    Table workloads = new Table("ll");
    for (Workload workload : Workload.values()) {
      workloads.add(workload.toString(), workload.description());
    }
    out.println("Workloads, for --workload:");
    out.print(workloads);
    out.flush();
  }
}
