package fwi.testkit;

import static fwi.testkit.Numbers.percent;
import static fwi.testkit.Numbers.text;
import static fwi.testkit.TestSurvey.GRID;
import static fwi.testkit.TestSurvey.RECORD;
import static fwi.testkit.TestSurvey.VELOCITY;
import static fwi.testkit.TestSurvey.WAVELET;

import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Gradient;
import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.Position;
import fwi.api.Propagator;
import fwi.api.Propagator.Solver;
import fwi.api.Sampling;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.Wavelet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/** What every propagator promises, at about seven nodes per shortest wavelength. */
final class PropagatorLaws {
  /** A fortieth of a period, in seconds, which is about half a sample. */
  private static final double TIME_TOLERANCE = 0.025 / TestSurvey.FREQUENCY;

  private static final double WAVEFORM_TOLERANCE = 0.1;
  private static final double ECHO_TOLERANCE = 0.02;

  private final Trial trial;
  private final long seed;
  private final Shot shot;

  PropagatorLaws(Propagator propagator, Context context, long seed) {
    this.trial = new Trial(propagator, context);
    this.seed = seed;
    this.shot = TestSurvey.shot(seed);
  }

  List<Rule> rules() {
    List<Rule> rules = new ArrayList<>(basicRules());
    rules.addAll(new CapabilityLaws(trial, seed).rules());
    return rules;
  }

  private List<Rule> basicRules() {
    return List.of(
        new Rule("travel-times", "waves arrive when the exact solution does", this::travelTimes),
        new Rule("waveform", "amplitude and shape match the exact solution", this::waveform),
        new Rule("linearity", "the record is linear in the wavelet", this::linearity),
        new Rule("reciprocity", "source and receiver may change places", this::reciprocity),
        new Rule("gradient", "the gradient matches differences", this::gradient),
        new Rule("quiet-boundaries", "the edges send back little", this::boundaries),
        Rule.plain("inputs-untouched", "never writes to the model or the wavelet", this::untouched),
        new Rule("repeatable", "earlier calls change nothing", this::repeatable),
        Rule.plain("thread-safe", "several threads get the same bits as one", this::threads));
  }

  private String travelTimes() {
    double[][] traces =
        Numbers.rows(trial.simulate(Model.constant(GRID, VELOCITY), WAVELET, shot), RECORD.count());
    double worst = 0;
    for (int r = 0; r < traces.length; r++) {
      double lag = lag(traces[r], r);
      double distance = shot.source().distanceTo(shot.receivers().get(r));
      Violation.unless(
          Math.abs(lag) <= TIME_TOLERANCE,
          "At %s m from the source the wave should take %s s, but it is %s s %s. Are dx and dz swapped, is the origin ignored, or is the record or the wavelet off by a step?"
              .formatted(
                  text(distance),
                  text(distance / VELOCITY),
                  text(Math.abs(lag)),
                  lag > 0 ? "late" : "early"));
      worst = Math.max(worst, Math.abs(lag));
    }
    return "off by " + text(1000 * worst) + " ms";
  }

  /** Finds the best correlation with the exact trace, in ever finer steps. */
  private double lag(double[] trace, int receiver) {
    double best = 0;
    for (double step : new double[] {0.008, 0.001, 0.0001}) {
      double centre = best;
      double most = 0;
      for (int i = -8; i <= 8; i++) {
        double[] exact = exact(receiver, centre + i * step);
        double correlation = Math.abs(Numbers.dot(trace, exact)) / Numbers.norm(exact);
        if (correlation > most) {
          most = correlation;
          best = centre + i * step;
        }
      }
    }
    return best;
  }

  private String waveform() {
    double[] actual = trial.simulate(Model.constant(GRID, VELOCITY), WAVELET, shot);
    double[] exact = Exact.record(shot, r -> exact(r, 0));
    double error = Numbers.error(actual, exact);
    double ratio = Numbers.fit(actual, exact);
    boolean rightShape =
        Numbers.error(Numbers.times(1 / ratio, actual), exact) < WAVEFORM_TOLERANCE;
    Violation.unless(
        error <= WAVEFORM_TOLERANCE,
        rightShape
            ? "The record is %s times the exact solution. Is the source divided by dx dz (%s), and multiplied by v^2?"
                .formatted(text(ratio), text(GRID.dx() * GRID.dz()))
            : "The record differs from the exact solution by %s. Dispersion, echoes, or a wavelet that is shifted or differentiated?"
                .formatted(percent(error)));
    return "error " + percent(error);
  }

  /** A free surface on the top row adds a mirrored source of the opposite sign. */
  private double[] exact(int receiver, double lag) {
    Position source = shot.source();
    Position at = shot.receivers().get(receiver);
    double[] direct = Exact.pressure(source.distanceTo(at), lag);
    Position image = Exact.mirrored(source, GRID.z(0));
    return trial.freeSurface()
        ? Numbers.plus(direct, -1, Exact.pressure(image.distanceTo(at), lag))
        : direct;
  }

  private String linearity() {
    Model model = TestSurvey.varied();
    double[] now = trial.simulate(model, TestSurvey.mixture(1, 0), shot);
    double[] later = trial.simulate(model, TestSurvey.mixture(0, 1), shot);
    double worst = 0;
    for (double[] by : new double[][] {{-3e10, 0}, {1e-10, 0}, {0.7, -0.4}}) {
      double[] expected = Numbers.plus(Numbers.times(by[0], now), by[1], later);
      double error =
          Numbers.error(trial.simulate(model, TestSurvey.mixture(by[0], by[1]), shot), expected);
      // A solver may choose its steps from the spectrum, which a sum changes and a factor does not.
      Violation.unless(
          error <= (by[1] == 0 ? 1e-4 : 1e-2),
          "For %s times the wavelet plus %s times a delayed copy, the record is %s away from the same sum of records. Is the wavelet normalized, replaced or cut off at a fixed level?"
              .formatted(text(by[0]), text(by[1]), percent(error)));
      worst = Math.max(worst, error);
    }
    return "error " + Numbers.rough(worst);
  }

  private String reciprocity() {
    Position a = shot.source();
    Position b = shot.receivers().get(2);
    double[] there = trial.simulate(TestSurvey.varied(), WAVELET, Shot.of(a, List.of(b)));
    double[] back = trial.simulate(TestSurvey.varied(), WAVELET, Shot.of(b, List.of(a)));
    double error = Numbers.error(back, there);
    Violation.unless(
        error <= 0.01,
        "With source and receiver swapped the trace changes by %s, and its amplitude %s times. Is the source multiplied by v^2 where it stands, and spread as a receiver is read?"
            .formatted(percent(error), text(Numbers.fit(back, there))));
    return "error " + Numbers.rough(error);
  }

  private String gradient() {
    try (Solver solver = trial.prepare(trial.setup(WAVELET))) {
      double[] observed = Trial.record(solver, trial.fluid(Model.constant(GRID, VELOCITY)), shot);
      GradientLaw law = new GradientLaw(solver, shot, observed);
      return "error "
          + Numbers.rough(law.check(trial.fluid(TestSurvey.varied()), List.of(Parameter.VP)));
    }
  }

  /** Returns the gradient of half the energy of a record in a fluid. */
  private double[] gradient(Solver solver, Model model, Shot shot) {
    double[] silence = new double[shot.receivers().size() * RECORD.count()];
    return new GradientLaw(solver, shot, silence).byVelocity(trial.fluid(model));
  }

  private String boundaries() {
    int pad = 52;
    int above = trial.freeSurface() ? 0 : pad;
    Grid wide =
        Grid.of(GRID.nz() + above + pad, GRID.nx() + 2 * pad, GRID.dz(), GRID.dx())
            .withOrigin(Position.ofXz(GRID.x(-pad), GRID.z(-above)));
    double[] free = longRecord(wide);
    double[] bounded = longRecord(GRID);
    double echo = Numbers.peak(Numbers.plus(bounded, -1, free)) / Numbers.peak(free);
    Violation.unless(
        echo <= ECHO_TOLERANCE,
        "The record differs from that in a wider model by %s of the direct wave, and %s is allowed. Is the absorbing layer missing, too thin, or inside the model?"
            .formatted(percent(echo), percent(ECHO_TOLERANCE)));
    return "echo " + percent(echo);
  }

  /** It lasts long enough for an echo from the far side of an absorbing layer. */
  private double[] longRecord(Grid grid) {
    Sampling times = Sampling.of(171, RECORD.interval());
    Setup setup = Setup.of(grid, trial.fluid(VELOCITY, 1.2 * VELOCITY), WAVELET, times);
    try (Solver solver = trial.prepare(setup)) {
      return Numbers.flat(
          solver.simulate(trial.fluid(Model.constant(grid, VELOCITY)), shot).traces());
    }
  }

  private void untouched() {
    Model model = trial.fluid(TestSurvey.varied());
    Wavelet wavelet = TestSurvey.mixture(1, 0);
    try (Solver solver = trial.prepare(trial.setup(wavelet))) {
      new GradientLaw(solver, shot, Numbers.times(0.5, Trial.record(solver, model, shot)))
          .byVelocity(model);
    }
    for (Parameter parameter : model.parameters()) {
      Violation.unless(
          Arrays.equals(model.get(parameter), trial.fluid(TestSurvey.varied()).get(parameter)),
          "The model was changed. Copy its " + parameter + " before you work on it.");
    }
    Violation.unless(
        Arrays.equals(wavelet.samples(), TestSurvey.mixture(1, 0).samples()),
        "The wavelet was changed. Copy samples() before you work on it.");
  }

  private String repeatable() {
    try (Solver solver = trial.prepare(trial.setup(WAVELET))) {
      double[] held = gradient(solver, TestSurvey.varied(), shot);
      double[] first = held.clone();
      gradient(solver, Model.constant(GRID, VELOCITY), TestSurvey.shot(seed + 1));
      Violation.unless(
          Arrays.equals(held, first),
          "A later call overwrote an earlier gradient. Return a new array each time.");
      double[] again = gradient(solver, TestSurvey.varied(), shot);
      Violation.unless(
          Arrays.equals(again, first),
          "After another shot, the same call gave a gradient that differs by %s. Is a wavefield left over from the call before?"
              .formatted(Numbers.rough(Numbers.error(again, first))));
    }
    return keptState();
  }

  private String keptState() {
    Shot other = TestSurvey.shot(seed + 1);
    Shot moved = Shot.of(other.source(), shot.receivers());
    double[] varied = TestSurvey.varied().velocity();
    Wavelet wavelet = TestSurvey.mixture(0.7, -0.4);
    Sampling shorter = Sampling.of(71, 0.005);
    Grid wider = Grid.of(GRID.nz(), GRID.nx(), 9, 11).withOrigin(GRID.origin());
    Map<String, Setup> changes = new LinkedHashMap<>();
    changes.put("the wavelet", trial.setup(wavelet));
    changes.put("the record's times", Setup.of(GRID, trial.fluid(), wavelet, shorter));
    changes.put("the bounds", Setup.of(GRID, trial.fluid(1700, 2600), wavelet, shorter));
    changes.put("the grid's spacing", Setup.of(wider, trial.fluid(1700, 2600), wavelet, shorter));
    KeptState<Propagator, Solver> state =
        new KeptState<>(
                Propagator.class,
                trial.propagator(),
                trial.context(),
                preparing(trial.setup(WAVELET)),
                solving(Model.constant(GRID, VELOCITY), shot))
            .using("the model", solving(Model.of(GRID, varied), shot))
            .using("the source's position", solving(Model.of(GRID, varied), moved))
            .using("the receivers' positions", solving(Model.of(GRID, varied), other));
    changes.forEach(
        (change, setup) ->
            state.preparing(
                change, preparing(setup), solving(Model.of(setup.grid(), varied), other)));
    return state.check();
  }

  private static BiFunction<Propagator, Context, Solver> preparing(Setup setup) {
    return (instance, given) -> instance.prepare(setup, given);
  }

  /** Returns a call that gives a record, and the gradient of half its energy. */
  private Function<Solver, double[][]> solving(Model model, Shot shot) {
    return solver -> {
      Model own = trial.fluid(model);
      double[] record = Numbers.flat(solver.simulate(own, shot).traces());
      Gradient gradient = solver.gradient(own, shot, f -> Evaluation.of(0, f.copyOfTraces()));
      return new double[][] {record, gradient.byVelocity()};
    };
  }

  private void threads() {
    try (Solver solver = trial.prepare(trial.setup(WAVELET).withThreads(2, 1))) {
      Supplier<double[]> one = () -> gradient(solver, TestSurvey.varied(), shot);
      Supplier<double[]> other =
          () -> gradient(solver, Model.constant(GRID, VELOCITY), TestSurvey.shot(seed + 1));
      Race.run(List.of(one, other));
    }
  }
}
