package dev.latchwork.bench.measure;

import dev.latchwork.bench.subject.Catalogue;
import dev.latchwork.bench.subject.Subject;
import dev.latchwork.bench.workload.Cell;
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
 * @param round counts from 1
 * @param detailed whether it measures {@link Details} too
 */
record Job(String subject, Cell cell, Setup setup, int round, boolean detailed)
    implements Serializable {
  private static final String PROPERTY = "latchwork.job";

  Subject findSubject() {
    return Catalogue.find(subject)
        .orElseGet(
            () ->
                setup.classes().subjects().stream()
                    .filter(own -> own.name().equals(subject))
                    .findAny()
                    .orElseThrow());
  }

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
