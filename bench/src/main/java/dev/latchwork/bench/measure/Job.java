package dev.latchwork.bench.measure;

import dev.latchwork.bench.workload.Cell;
import dev.latchwork.bench.workload.Data;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Base64;

/**
 * What one measured JVM is to do.
 *
 * @param mixed whether other subjects run first, so that the JIT compiler has seen them too
 */
public record Job(String subject, Cell cell, Data data, boolean mixed) implements Serializable {
  private static final String PROPERTY = "latchwork.job";

  /** Returns the JVM option through which {@link #received} gets this job. */
  String asJvmOption() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return "-D" + PROPERTY + "=" + Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  static Job received() throws IOException, ClassNotFoundException {
    byte[] bytes = Base64.getDecoder().decode(System.getProperty(PROPERTY));
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (Job) in.readObject();
    }
  }
}
