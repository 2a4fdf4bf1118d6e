package dev.latchkey.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Each library's samples of one piece of work. Medians resist a shared machine's slow spells. */
final class Timings {
  private final Map<String, List<Double>> samples = new LinkedHashMap<>();
  private final String unit;

  Timings(String unit) {
    this.unit = unit;
  }

  void add(String library, double time) {
    samples.computeIfAbsent(library, name -> new ArrayList<>()).add(time);
  }

  double median(String library) {
    return quantile(library, 0.5);
  }

  String fastestPeer() {
    return samples.keySet().stream()
        .filter(library -> !library.equals("latchkey"))
        .min(Comparator.comparingDouble(this::median))
        .orElseThrow();
  }

  /** The margin is half the distance between the quartiles. */
  String withMargin(String library) {
    double margin = (quantile(library, 0.75) - quantile(library, 0.25)) / 2;
    return String.format(Locale.ROOT, "%.2f +- %.2f %s", median(library), margin, unit);
  }

  void print(String title) {
    System.out.printf("%n%s%n", title);
    samples.keySet().forEach(name -> System.out.printf("  %-14s %22s%n", name, withMargin(name)));
  }

  private double quantile(String library, double share) {
    List<Double> sorted = requireNonNull(samples.get(library)).stream().sorted().toList();
    double rank = share * (sorted.size() - 1);
    double below = sorted.get((int) rank);
    return below + (rank % 1) * (sorted.get((int) Math.ceil(rank)) - below);
  }
}
