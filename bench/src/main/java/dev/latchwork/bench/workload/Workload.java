package dev.latchwork.bench.workload;

import dev.latchwork.bench.subject.Subject;
import dev.latchwork.bench.subject.Subject.Kind;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The things that threads can be made to do to a subject. */
public enum Workload {
  MAP("strategies", "get, put and remove on uniform keys, or on those of --keys"),
  PAIRS("queues", "each thread offers one element, then polls one");

  private final String family;
  private final String description;

  Workload(String family, String description) {
    this.family = family;
    this.description = description;
  }

  /** Returns the workload that a kind of subject runs unless another is asked for. */
  public static Workload usualFor(Kind kind) {
    return MAP.accepts(kind) ? MAP : PAIRS;
  }

  /** Returns the workload with this name, if there is one. */
  public static Optional<Workload> find(String name) {
    return Stream.of(values()).filter(each -> each.toString().equalsIgnoreCase(name)).findAny();
  }

  /** Returns the family of subjects that runs unless others are asked for. */
  public String family() {
    return family;
  }

  /** Returns one line on what the threads do. */
  public String description() {
    return description;
  }

  /** Returns whether the share of reads can be chosen. */
  public boolean hasReadShare() {
    return this == MAP;
  }

  boolean accepts(Kind kind) {
    return switch (this) {
      case MAP -> kind == Kind.MAP || kind == Kind.SORTED_MAP;
      case PAIRS -> kind == Kind.QUEUE || kind == Kind.BLOCKING_QUEUE;
    };
  }

  String needs() {
    return this == MAP ? "a map" : "a queue";
  }

  /** Makes a container, fills it, and readies a worker for each of the cell's threads. */
  public Trial prepare(Subject subject, Cell cell, Data data) {
    return switch (this) {
      case MAP -> new MapTrial(subject.create(), cell, data);
      case PAIRS -> new PairsTrial(subject.create(), cell);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
