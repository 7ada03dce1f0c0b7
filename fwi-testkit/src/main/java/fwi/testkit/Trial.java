package fwi.testkit;

import static fwi.testkit.Numbers.percent;
import static fwi.testkit.Numbers.text;
import static fwi.testkit.TestSurvey.GRID;
import static fwi.testkit.TestSurvey.RECORD;

import fwi.api.Capability;
import fwi.api.Context;
import fwi.api.Gather;
import fwi.api.Grid;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.Propagator;
import fwi.api.Propagator.Solver;
import fwi.api.Range;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.Wavelet;
import java.util.Arrays;
import java.util.List;

/**
 * A propagator under test, and the media that it takes. One that models shear waves may need every
 * parameter in every model, so its plain fluid has an S velocity of zero, and a density.
 */
record Trial(Propagator propagator, Context context) {
  /** Against an exact solution, as for the basic waveform. */
  static final double EXACT = 0.1;

  /** Between two of the propagator's own records. */
  static final double SAME = 0.01;

  static final double DENSITY = 1300;
  private static final String FREE_SURFACE = "free-surface";

  boolean claims(Capability... capabilities) {
    return propagator.capabilities().containsAll(List.of(capabilities));
  }

  /** Returns whether an option makes the top row a free surface, or could. */
  boolean hasSurfaceOption() {
    return propagator.options().stream().anyMatch(option -> option.name().equals(FREE_SURFACE));
  }

  boolean freeSurface() {
    return propagator.options().stream()
        .anyMatch(option -> option.name().equals(FREE_SURFACE) && context.get(option).equals(true));
  }

  /** Returns this trial with the free surface on or off, if there is such an option. */
  Trial withSurface(boolean free) {
    return hasSurfaceOption() ? new Trial(propagator, context.with(FREE_SURFACE, "" + free)) : this;
  }

  /** Returns the plainest medium that it takes, with bounds on the P velocity. */
  Medium fluid(double min, double max) {
    Medium medium = Medium.of(min, max);
    if (!claims(Capability.SHEAR_WAVES)) {
      return medium;
    }
    medium = medium.with(Parameter.VS, Range.of(0.84 * min, 0.84 * min));
    return claims(Capability.DENSITY) ? TestSurvey.withDensity(medium) : medium;
  }

  Medium fluid() {
    return fluid(1800, 2400);
  }

  /**
   * Returns a copy of a model, with water's values for the parameters that it lacks in a medium.
   */
  static Model completed(Model model, Medium medium) {
    Model copy = model;
    for (Parameter parameter : medium.parameters()) {
      double[] water = Numbers.filled(model.grid().size(), parameter == Parameter.VS ? 0 : DENSITY);
      copy = copy.with(parameter, model.has(parameter) ? model.get(parameter).clone() : water);
    }
    return copy;
  }

  /** Returns a fluid with a density, if the propagator takes one. */
  Medium dense() {
    return claims(Capability.DENSITY) ? TestSurvey.withDensity(fluid()) : fluid();
  }

  /** Returns the medium with every parameter that the propagator takes. */
  Medium richest() {
    return claims(Capability.SHEAR_WAVES)
        ? dense().with(Parameter.VS, Range.of(1200, 1520))
        : dense();
  }

  /** Returns a copy of a model of P velocities, as a fluid. */
  Model fluid(Model model) {
    return completed(model, fluid());
  }

  Setup setup(Wavelet wavelet) {
    return Setup.of(GRID, fluid(), wavelet, RECORD);
  }

  Solver prepare(Setup setup) {
    return propagator.prepare(setup, context);
  }

  Solver prepare(Grid grid, Medium medium) {
    return prepare(Setup.of(grid, medium, TestSurvey.WAVELET, RECORD));
  }

  /** Returns the record in a fluid, trace after trace. */
  double[] simulate(Model model, Wavelet wavelet, Shot shot) {
    try (Solver solver = prepare(setup(wavelet).withShots(List.of(shot)))) {
      return record(solver, fluid(model), shot);
    }
  }

  /** Returns the record in any medium. */
  double[] simulate(Medium medium, Model model, Shot shot) {
    try (Solver solver = prepare(model.grid(), medium)) {
      return record(solver, completed(model, medium), shot);
    }
  }

  static double[] record(Solver solver, Model model, Shot shot) {
    return checked(solver.simulate(model.withVelocity(model.velocity().clone()), shot), shot);
  }

  /** Returns the relative error of a record, which must be small. A wrong scale is named as one. */
  static double require(
      double[] actual,
      double[] expected,
      double tolerance,
      String what,
      String reference,
      String cause) {
    double error = Numbers.error(actual, expected);
    double ratio = Numbers.fit(actual, expected);
    boolean rightShape = Numbers.error(Numbers.times(1 / ratio, actual), expected) < tolerance;
    Violation.unless(
        error <= tolerance,
        "%s is %s %s. %s"
            .formatted(
                what,
                rightShape ? text(ratio) + " times" : percent(error) + " away from",
                reference,
                cause));
    return error;
  }

  static double[] checked(Gather gather, Shot shot) {
    Violation.unless(
        gather.shot().equals(shot) && gather.sampling().equals(RECORD),
        "The gather has a %s and %s, not the shot that was asked for and %s."
            .formatted(gather.shot(), gather.sampling(), RECORD));
    double[] samples = Numbers.flat(gather.traces());
    Violation.unless(
        Arrays.stream(samples).allMatch(Double::isFinite),
        "The record is not finite. Is the time step beyond the stability limit?");
    Violation.unless(
        Numbers.peak(samples) > 0, "The record is all zeros. Is the source never injected?");
    double[] trace = gather.trace(0);
    double growth = Numbers.peak(trace) / Numbers.peak(Arrays.copyOf(trace, 3 * trace.length / 4));
    Violation.unless(
        growth < 1e6 || !Double.isFinite(growth),
        "The record grows "
            + text(growth)
            + " times in its last quarter. Is the time step beyond the stability limit?");
    return samples;
  }
}
