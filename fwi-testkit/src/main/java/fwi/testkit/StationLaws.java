package fwi.testkit;

import static fwi.api.Capability.DENSITY;
import static fwi.api.Capability.PARTICLE_VELOCITY;
import static fwi.api.Capability.SIMULTANEOUS_SOURCES;
import static fwi.api.Capability.SOURCE_DELAYS;
import static fwi.api.Capability.SOURCE_WAVELETS;
import static fwi.testkit.Numbers.percent;
import static fwi.testkit.TestSurvey.FORCES;
import static fwi.testkit.TestSurvey.GRID;
import static fwi.testkit.TestSurvey.VELOCITY;
import static fwi.testkit.TestSurvey.WAVELET;
import static fwi.testkit.TestSurvey.fired;
import static fwi.testkit.Trial.EXACT;
import static fwi.testkit.Trial.SAME;
import static fwi.testkit.Trial.require;

import fwi.api.Capability;
import fwi.api.Component;
import fwi.api.Model;
import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Shot;
import fwi.api.SourceType;
import fwi.api.Wavelet;
import java.util.List;

/**
 * The tests of what a propagator claims for sources and receivers. Each returns its largest error.
 */
final class StationLaws {
  private final Trial trial;
  private final Trial unbounded;
  private final Shot shot;
  private final Model uniform = Model.constant(GRID, VELOCITY);

  StationLaws(Trial trial, Shot shot) {
    this.trial = trial;
    this.unbounded = trial.withSurface(false);
    this.shot = shot;
  }

  double sources() {
    Model model = TestSurvey.varied();
    PointSource first = PointSource.at(shot.source());
    double worst = 0;
    if (trial.claims(SOURCE_DELAYS)) {
      double[] later = trial.simulate(model, TestSurvey.mixture(0, 1), shot);
      worst = sources(SOURCE_DELAYS, later, first.withDelay(0.5 / TestSurvey.FREQUENCY));
    }
    if (trial.claims(SOURCE_WAVELETS)) {
      Wavelet mixed = TestSurvey.mixture(-2, 0.8);
      double[] own = trial.simulate(model, mixed, shot);
      worst = Math.max(worst, sources(SOURCE_WAVELETS, own, first.withWavelet(mixed)));
    }
    if (trial.claims(SIMULTANEOUS_SOURCES)) {
      Position other = Position.ofXz(183, 121);
      double[] second = trial.simulate(model, WAVELET, Shot.of(other, shot.receivers()));
      double[] sum = Numbers.plus(trial.simulate(model, WAVELET, shot), 1, second);
      worst = Math.max(worst, sources(SIMULTANEOUS_SOURCES, sum, first, PointSource.at(other)));
    }
    return worst;
  }

  private double sources(Capability claimed, double[] expected, PointSource... sources) {
    Shot tried = Shot.ofSources(List.of(sources), shot.receivers());
    double error = Numbers.error(trial.simulate(TestSurvey.varied(), WAVELET, tried), expected);
    Violation.unless(
        error <= SAME,
        "With %s, the record is %s away from that of basic shots. Honour all of Shot.sources(), or take %s out of capabilities()."
            .formatted(claimed.description(), percent(error), claimed));
    return error;
  }

  double forces() {
    double worst = 0;
    for (SourceType force : FORCES) {
      Shot pushed = fired(force, shot);
      worst =
          Math.max(
              worst,
              require(
                  unbounded.simulate(trial.dense(), uniform, pushed),
                  Exact.record(pushed, r -> Exact.pressureOfForce(pushed, r)),
                  EXACT,
                  "In a fluid, the pressure from " + force,
                  "the exact one",
                  "Is the force divided by the density and by dx dz, and does force-z point down?"));
    }
    if (!trial.claims(PARTICLE_VELOCITY)) {
      return worst;
    }
    Position a = shot.source();
    Position b = shot.receivers().get(2);
    Shot there = fired(SourceType.FORCE_X, Shot.of(a, List.of(b))).recording(List.of(Component.VZ));
    Shot back = fired(SourceType.FORCE_Z, Shot.of(b, List.of(a))).recording(List.of(Component.VX));
    Model model = TestSurvey.varied(trial.richest());
    return Math.max(
        worst,
        require(
            trial.simulate(trial.richest(), model, back),
            trial.simulate(trial.richest(), model, there),
            SAME,
            "With source and receiver swapped, vx from force-z",
            "vz from force-x",
            "Is a force divided by the density where it stands, and spread as a receiver is read?"));
  }

  /** Without a density there is no unit to hold the velocities to, and any one factor will do. */
  double velocities() {
    Shot all = shot.recording(List.of(Component.values()));
    double[][] traces =
        Numbers.rows(unbounded.simulate(trial.dense(), uniform, all), TestSurvey.RECORD.count());
    double worst = 0;
    for (Component component : all.components()) {
      Shot part = all.select(all.receiversOf(component));
      double[] actual = Exact.record(part, r -> traces[all.receiversOf(component)[r]]);
      double[] exact = Exact.record(part, r -> Exact.ofExplosion(part, r, Trial.DENSITY));
      boolean hasUnit = trial.claims(DENSITY) || component == Component.PRESSURE;
      worst =
          Math.max(
              worst,
              require(
                  actual,
                  Numbers.times(hasUnit ? 1 : Math.abs(Numbers.fit(actual, exact)), exact),
                  EXACT,
                  "In a fluid, an explosion's " + component,
                  "the exact one",
                  "Does each trace hold Shot.component, at the receiver's place and the record's times, with z pointing down?"));
    }
    return worst;
  }
}
