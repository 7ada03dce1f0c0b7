package fwi.testkit;

import fwi.api.Context;
import fwi.api.Gather;
import fwi.api.Position;
import fwi.api.Shot;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** An observed and a synthetic gather to test with, each trace after trace in one array. */
record GatherPair(int samples, double interval, double[] g, double[] f) {
  /** Not one, so that a forgotten factor of the amplitude shows. */
  static final double PEAK = 3.7;

  /** How many dominant periods fit in the record. */
  private static final int PERIODS = 6;

  /**
   * Returns two arrivals on each trace, of which the synthetic ones are late by {@code lag} record
   * lengths. A little noise breaks the ties at which a piecewise-smooth misfit has no derivative.
   */
  static GatherPair random(long seed, int traces, int samples, double interval, double lag) {
    Random random = new Random(seed);
    double start = 0.25 + 0.05 * random.nextDouble();
    return new GatherPair(
        samples,
        interval,
        arrivals(random, traces, samples, start, PEAK),
        arrivals(random, traces, samples, start + lag, 0.85 * PEAK));
  }

  int traces() {
    return g.length / samples;
  }

  /** Returns a fresh copy, so that a provider that writes to it spoils no other test. */
  Gather observed() {
    return gather(g);
  }

  Gather synthetic() {
    return gather(f);
  }

  Gather gather(double[] values) {
    List<Position> line =
        IntStream.range(0, traces()).mapToObj(r -> Position.ofXz(100 + 25 * r, 20)).toList();
    return Gather.of(Shot.of(Position.ofXz(40, 10), line), interval, Numbers.rows(values, samples));
  }

  /** Returns a context with the band of these signals, unless it has one. */
  Context withBand(Context context) {
    return Laws.withBand(context, Math.min((double) PERIODS / samples, 0.2) / interval);
  }

  /** Demands finite rows of this shape, and returns them in one array. */
  double[] checked(String what, double[][] rows) {
    Violation.unless(
        rows.length == traces()
            && Arrays.stream(rows).allMatch(row -> row != null && row.length == samples),
        "%s does not have the shape [trace][sample] of the gather, %s. Start from the gather's zeros()."
            .formatted(what, shape()));
    return ArrayCalls.finite(what, Numbers.flat(rows), this::place);
  }

  GatherPair with(double[] observed, double[] synthetic) {
    return new GatherPair(samples, interval, observed, synthetic);
  }

  GatherPair scaled(double factor) {
    return with(Numbers.times(factor, g), Numbers.times(factor, f));
  }

  /** Returns these signals raised above zero. */
  GatherPair lifted() {
    double[] ones = Numbers.filled(g.length, 1);
    return with(Numbers.plus(g, PEAK, ones), Numbers.plus(f, PEAK, ones));
  }

  double[] silenced(double[] values, int trace) {
    double[] copy = values.clone();
    Arrays.fill(copy, trace * samples, (trace + 1) * samples, 0);
    return copy;
  }

  String place(int index) {
    return "trace " + index / samples + ", sample " + index % samples;
  }

  String shape() {
    return traces() + " x " + samples + " samples at " + Numbers.text(interval) + " s";
  }

  private static double[] arrivals(
      Random random, int traces, int samples, double start, double amplitude) {
    double[] values = new double[traces * samples];
    for (int r = 0; r < traces; r++) {
      double across = (r + 0.5) / traces;
      double strength = amplitude * (1 - 0.3 * across);
      for (int k = 0; k < samples; k++) {
        double t = (k + 0.5) / samples;
        double first = Numbers.ricker(PERIODS * (t - start - 0.1 * across * across));
        double second = Numbers.ricker(PERIODS * (t - start - 0.4 + 0.05 * across));
        values[r * samples + k] = strength * (first - 0.5 * second + 0.004 * random.nextGaussian());
      }
    }
    return values;
  }
}
