package dev.latchwork.bench.floor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.latchwork.bench.measure.Race;
import dev.latchwork.bench.measure.Series;
import dev.latchwork.bench.measure.Spread;
import dev.latchwork.bench.workload.Cell;
import dev.latchwork.bench.workload.Workload;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The least ratio that a subject must reach, in one cell, against the best of its peers.
 *
 * @param row names the group of floors that this one belongs to
 */
public record Floor(String row, String subject, List<String> peers, Cell cell, double least) {
  /** Returns every floor, in the order of {@code floors.txt}. */
  public static List<Floor> all() {
    try (InputStream in = requireNonNull(Floor.class.getResourceAsStream("floors.txt"))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .flatMap(Floor::parse)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Stream<Floor> parse(String line) {
    String[] columns = line.split(" *\\| *", -1);
    List<String> peers = List.of(columns[2].split(" +", -1));
    Workload workload = Workload.find(columns[3]).orElseThrow();
    return Stream.of(columns[4].split(", *", -1))
        .map(entry -> entry.split(" ", -1))
        .map(
            entry ->
                new Floor(
                    columns[0],
                    columns[1],
                    peers,
                    Cell.parse(workload, entry[0]),
                    Double.parseDouble(entry[1])));
  }

  /** Returns the subject, then the peers. */
  public Stream<String> names() {
    return Stream.concat(Stream.of(subject), peers.stream());
  }

  /** Returns this floor for a variant of its subject. */
  public Floor withSubject(String variant) {
    return new Floor(
        row, variant, peers.stream().filter(peer -> !peer.equals(variant)).toList(), cell, least);
  }

  /** Judges the floor by a race of its subject and peers, unless one of them failed. */
  public Optional<Verdict> judge(Race race) {
    if (peers.isEmpty() || names().anyMatch(name -> race.finisher(name).isEmpty())) {
      return Optional.empty();
    }
    Series ours = race.finisher(subject).orElseThrow();
    // One peer is chosen for the whole cell: the best of each round would be the luckiest.
    return peers.stream()
        .map(peer -> new Verdict(this, ours, race.finisher(peer).orElseThrow()))
        .min(Comparator.comparingDouble(verdict -> verdict.ratio().median()));
  }

  /** How a subject did against the best of its peers. */
  public record Verdict(Floor floor, Series subject, Series peer) {
    /** Returns the paired ratios of subject to peer. */
    public Spread ratio() {
      return subject.ratioTo(peer);
    }

    /** Returns whether the median ratio reaches the floor. */
    public boolean holds() {
      return ratio().median() >= floor.least();
    }
  }
}
