package fwi.engine;

import fwi.api.Gather;
import fwi.api.Gradient;
import fwi.api.InputException;
import fwi.api.Medium;
import fwi.api.Misfit.Comparison;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.Propagator;
import fwi.api.Propagator.Solver;
import fwi.api.Range;
import fwi.api.Setup;
import fwi.api.Shot;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** The chosen propagator, prepared for a survey. Shots count from 0 here, and from 1 for users. */
public final class Simulator implements AutoCloseable {
  private final Configured<Propagator> propagator;
  private final Setup setup;
  private final List<Shot> shots;
  private final Solver solver;
  private int calls;
  private boolean closed;

  /** Prepares the solver, which refuses options that cannot work. */
  public Simulator(Configured<Propagator> propagator, Setup setup, List<Shot> shots) {
    this.propagator = propagator;
    this.setup = setup.withShots(shots);
    this.shots = shots;
    propagator.require(setup.needs(), "the model");
    for (int shot = 0; shot < shots.size(); shot++) {
      propagator.require(shots.get(shot).needs(), "shot " + (shot + 1));
    }
    solver =
        propagator.call("", () -> propagator.plugin().prepare(this.setup, propagator.context()));
  }

  /** Returns words that place a message at a shot. */
  public static String onShot(int shot) {
    return " on shot " + (shot + 1);
  }

  /** Returns the propagator. */
  public Configured<Propagator> propagator() {
    return propagator;
  }

  /** Returns what the solver was prepared for. */
  public Setup setup() {
    return setup;
  }

  /** Returns the shots. */
  public List<Shot> shots() {
    return shots;
  }

  /** Refuses a model that the solver was not prepared for. */
  public void requireStable(Model model) {
    if (!model.grid().equals(setup.grid())) {
      throw new InputException(
          "The model has %s from %s, but the experiment has %s from %s."
              .formatted(model.grid(), model.grid().origin(), setup.grid(), setup.grid().origin()));
    }
    Medium medium = setup.medium();
    if (!model.parameters().equals(medium.parameters())) {
      throw new InputException(
          "The model holds %s, but the experiment has %s."
              .formatted(model.parameters(), medium.parameters()));
    }
    BitSet air = Solids.air(setup.grid(), medium);
    medium.parameters().forEach(parameter -> requireBounded(model, parameter, air));
  }

  private void requireBounded(Model model, Parameter parameter, BitSet air) {
    Range range = setup.medium().bounds(parameter);
    double[] values = model.get(parameter);
    boolean shear = parameter == Parameter.VS;
    for (int node = air.nextClearBit(0); node < values.length; node = air.nextClearBit(node + 1)) {
      double value = values[node];
      if (!range.contains(value) && !(shear && value == 0)) {
        throw new InputException(
            "The model holds %s%s %s, outside the bounds of %s to %s that the solver was prepared for."
                .formatted(
                    parameter == Parameter.VP ? "" : parameter + " = ",
                    value,
                    parameter.unit(),
                    range.min(),
                    range.max()));
      } else if (shear && value > Solids.mostVs(model.velocity()[node])) {
        throw new InputException(
            "The model holds vs = %s beside vp = %s m/s. In a solid vs is at most %s vp."
                .formatted(value, model.velocity()[node], Medium.GREATEST_VS_OVER_VP));
      }
    }
  }

  /** Returns a shot's gather in a model. */
  public Gather simulate(Model model, int shot) {
    Gather gather = call(onShot(shot), () -> shaped(solver.simulate(model, shots.get(shot)), shot));
    if (!Samples.allFinite(gather.traces())) {
      throw new Failure(
          "The " + propagator + " gave samples that are not finite" + onShot(shot) + ".");
    }
    return gather;
  }

  /** Returns a shot's misfit and gradient, which need not be finite. */
  public Gradient gradient(Model model, int shot, Comparison misfit) {
    return call(
        onShot(shot),
        () -> {
          Gradient gradient =
              solver.gradient(
                  model, shots.get(shot), synthetic -> misfit.evaluate(shaped(synthetic, shot)));
          setup.medium().inverted().forEach(p -> Samples.sized(gradient.by(p), setup.grid()));
          return gradient;
        });
  }

  /** Returns the energy that a shot brings to each node. */
  public double[] illumination(Model model, int shot) {
    return call(
        onShot(shot),
        () -> Samples.sized(solver.illumination(model, shots.get(shot)), setup.grid()));
  }

  /** Returns what the solver chose, as labels and values. */
  public Map<String, String> describe() {
    return call("", solver::describe);
  }

  /** Returns the most bytes that the solver may hold, or 0 if it cannot tell. */
  public long memory() {
    return call("", solver::memory);
  }

  /** Returns the solver's doubts about a model. */
  public List<String> warnings(Model model) {
    return call("", () -> solver.warnings(model));
  }

  /** Closes the solver: now, or when the last shot that still runs has ended. */
  @Override
  public synchronized void close() {
    if (!closed && calls == 0) {
      solver.close();
    }
    closed = true;
  }

  private <R> R call(String where, Supplier<R> code) {
    enter();
    try {
      return propagator.call(where, code);
    } finally {
      leave();
    }
  }

  private synchronized void enter() {
    if (closed) {
      throw new CancellationException("closed");
    }
    calls++;
  }

  private synchronized void leave() {
    calls--;
    if (closed && calls == 0) {
      solver.close();
    }
  }

  private Gather shaped(Gather gather, int shot) {
    if (gather.traceCount() != shots.get(shot).receivers().size()
        || gather.sampleCount() != setup.record().count()) {
      throw new IllegalStateException(
          "it gave %d traces of %s, for a %s and %s"
              .formatted(gather.traceCount(), gather.sampling(), shots.get(shot), setup.record()));
    }
    return gather;
  }
}
