package dev.latchwork.bench.floor;

import dev.latchwork.bench.measure.Race;
import dev.latchwork.bench.measure.Series;
import dev.latchwork.bench.measure.Spread;
import dev.latchwork.bench.workload.Cell;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The least ratio that a subject must reach, in one cell, against the best of its peers.
 *
 * @param least the ratio, or zero for one that is only shown
 */
public record Floor(String row, String subject, List<String> peers, Cell cell, double least)
    implements Goal {
  @Override
  public Stream<String> names() {
    return Stream.concat(Stream.of(subject), peers.stream());
  }

  @Override
  public Floor withSubject(String variant) {
    return new Floor(
        row, variant, peers.stream().filter(peer -> !peer.equals(variant)).toList(), cell, least);
  }

  boolean isOnlyShown() {
    return least == 0;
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
