package dev.latchwork.bench.measure;

import dev.latchwork.bench.subject.Subject;
import dev.latchwork.bench.workload.Cell;

/** Measures a subject once. */
@FunctionalInterface
public interface Measurer {
  /** Runs the subject in the cell for one round. Rounds count from 1. */
  Sample measure(Subject subject, Cell cell, int round) throws SubjectFailedException;
}
