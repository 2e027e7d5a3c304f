package dev.latchwork.stress.soak;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.latchwork.stress.soak.Status.Question;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** The driver's end of a {@link SoakServer}. For one thread. */
final class ServerProcess implements AutoCloseable {
  /** Well beyond the watchdog's limit, since the watchdog can say more about a hang. */
  static final int PATIENCE_SECONDS = 120;

  private static final List<String> JVM_OPTIONS =
      List.of(
          "-Xmx128m",
          "-XX:+ExitOnOutOfMemoryError",
          // With these, what a full collection leaves is exactly what is reachable.
          "-XX:+UseSerialGC",
          "-XX:MarkSweepDeadRatio=0",
          "-XX:-DisableExplicitGC",
          // Otherwise each reply's body waits for the acknowledgement of its headers.
          "-Dsun.net.httpserver.nodelay=true");

  /** Empty once the process's output has ended. */
  private final BlockingQueue<Optional<String>> answers = new LinkedBlockingQueue<>();

  private final Process process;
  private final PrintWriter questions;

  /** Starts a main class with its arguments, on this JVM's JDK and class path. */
  ServerProcess(List<String> main, Daemons daemons, PrintWriter log) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(JVM_OPTIONS);
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(main);
    process = new ProcessBuilder(command).redirectErrorStream(true).start();
    questions = new PrintWriter(process.outputWriter(UTF_8), true);
    daemons.start("server output", () -> relay(log));
  }

  private void relay(PrintWriter log) {
    try (BufferedReader output = process.inputReader(UTF_8)) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        if (line.startsWith(Status.MARK)) {
          answers.add(Optional.of(line));
        } else {
          log.println("server: " + line);
        }
      }
    } catch (IOException killed) {
      // Killing a process closes its streams.
    } finally {
      answers.add(Optional.empty());
    }
  }

  /**
   * Asks a question, and waits for the answer.
   *
   * @throws IOException if the process has ended or does not answer
   */
  @SuppressWarnings("NullableOptional") // The queue gives null for a time-out.
  Status ask(Question question) throws IOException, InterruptedException {
    questions.println(question.name());
    Optional<String> answer = answers.poll(PATIENCE_SECONDS, SECONDS);
    if (answer != null && answer.isPresent()) {
      return Status.fromLine(answer.get());
    }
    if (answer != null && process.waitFor(PATIENCE_SECONDS, SECONDS)) {
      throw new IOException("the server process ended with status " + process.exitValue());
    }
    throw new IOException("the server process did not answer in " + PATIENCE_SECONDS + " s");
  }

  /** Ends the process, and waits until it has gone. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
