package dev.latchwork.bench;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** One run of the command in this JVM. */
record Invocation(int status, String out, String err) {
  /** Runs the words of {@code line}, followed by arguments that may contain spaces. */
  static Invocation of(String line, Object... more) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args =
        Stream.concat(Stream.of(line.split(" ", -1)), Stream.of(more).map(Object::toString))
            .toArray(String[]::new);
    int status =
        Main.commandLine()
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(args);
    return new Invocation(status, out.toString(), err.toString());
  }
}
