package dev.latchwork.stress.soak;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/**
 * The server process's answer to a {@link Question}. It travels as one marked line of standard
 * output, which the JVM may write to as well.
 *
 * @param heapBytes what was left after the last collection that the driver asked for
 * @param locks the report of the metered locks, once the server has shut down
 */
record Status(
    int port,
    long served,
    long opened,
    long disposed,
    long heapBytes,
    String locks,
    Map<Fault, Long> fired,
    List<Evidence.Finding> findings)
    implements Serializable {

  /** What the driver asks, as a line of the server process's standard input. */
  enum Question {
    REPORT,
    WEIGH_HEAP,
    SHUT_DOWN
  }

  static final String MARK = "status ";

  long count(Fault fault) {
    return fired.getOrDefault(fault, 0L);
  }

  String toLine() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(this);
    }
    return MARK + Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  static Status fromLine(String line) throws IOException {
    try (ObjectInputStream in =
        new ObjectInputStream(
            new ByteArrayInputStream(Base64.getDecoder().decode(line.substring(MARK.length()))))) {
      return (Status) in.readObject();
    } catch (ClassNotFoundException | IllegalArgumentException e) {
      throw new IOException("the server process's answer cannot be read", e);
    }
  }
}
