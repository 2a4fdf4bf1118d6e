package dev.latchkey.benchmarks;

import com.google.common.math.Quantiles;
import java.util.List;
import java.util.Locale;

/** A median, and as its margin half the distance between the quartiles. */
record Spread(double median, double margin) {
  static Spread of(List<Double> samples) {
    double lower = Quantiles.quartiles().index(1).compute(samples);
    double upper = Quantiles.quartiles().index(3).compute(samples);
    return new Spread(Quantiles.median().compute(samples), (upper - lower) / 2);
  }

  String format(int decimals) {
    String number = "%." + decimals + "f";
    return String.format(Locale.ROOT, number + " +- " + number, median, margin);
  }
}
