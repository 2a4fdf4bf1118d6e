package dev.latchkey.benchmarks;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.math.Stats;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;

/** Each library's times for one piece of work, round by round. */
final class Timings {
  private static final String OURS = "latchkey";

  private final Map<String, ListMultimap<Integer, Double>> rounds = new TreeMap<>();
  private final String unit;

  Timings(String unit) {
    this.unit = unit;
  }

  void add(String library, int round, double time) {
    rounds.computeIfAbsent(library, name -> ArrayListMultimap.create()).put(round, time);
  }

  String time(String library) {
    return Spread.of(roundsOf(library).keySet().stream().map(n -> mean(library, n)).toList())
            .format(2)
        + " "
        + unit;
  }

  /** Our time over the peer's within each round, so that the machine's slow spells cancel out. */
  Spread ratioTo(String peer) {
    return Spread.of(
        roundsOf(peer).keySet().stream().map(n -> mean(OURS, n) / mean(peer, n)).toList());
  }

  String fastestPeer() {
    return rounds.keySet().stream()
        .filter(library -> !library.equals(OURS))
        .max(Comparator.comparingDouble(peer -> ratioTo(peer).median()))
        .orElseThrow();
  }

  void print(String title) {
    System.out.printf("%n%s%n", title);
    for (String library : rounds.keySet()) {
      System.out.printf(
          "  %-14s %22s %16s%n",
          library, time(library), library.equals(OURS) ? "" : ratioTo(library).format(3));
    }
  }

  private double mean(String library, int round) {
    return Stats.meanOf(roundsOf(library).get(round));
  }

  private ListMultimap<Integer, Double> roundsOf(String library) {
    return requireNonNull(rounds.get(library));
  }
}
