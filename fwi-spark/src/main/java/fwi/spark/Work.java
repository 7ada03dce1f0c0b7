package fwi.spark;

import fwi.engine.Noise;
import fwi.engine.ShotEvaluator;
import fwi.engine.ShotResult;
import fwi.engine.StagePlan;
import java.io.Serializable;
import java.util.Map;
import org.apache.spark.broadcast.Broadcast;

/**
 * What a job does with each shot.
 *
 * @param <R> what a shot gives the driver
 */
interface Work<R> extends Serializable {
  R on(Host host, int shot);

  /** A stage as executors plan it again, with the amplitude of the noise. */
  record Stage(StagePlan.Request request, ShotEvaluator.Mode mode, Noise.Amplitudes noise)
      implements Serializable {}

  /** Measures the signal and its noise. */
  record Energies() implements Work<double[][]> {
    @Override
    public double[][] on(Host host, int shot) {
      return host.noise().measure(host.gather(shot), shot);
    }
  }

  /** Binds a stage's misfit to the observed gather. */
  record Prepare(Stage stage) implements Work<Integer> {
    @Override
    public Integer on(Host host, int shot) {
      host.evaluator(stage).prepare(shot);
      return shot;
    }
  }

  /** Finds the misfit and its gradient. An executor that is new to the shot prepares it first. */
  record Evaluate(Stage stage, Broadcast<double[]> packed) implements Work<ShotResult> {
    @Override
    public ShotResult on(Host host, int shot) {
      return host.evaluator(stage).evaluate(packed.value(), shot);
    }
  }

  /** Finds the energy that reaches each node, which is added up as a gradient is. */
  record Illuminate(Broadcast<double[]> packed) implements Work<ShotResult> {
    @Override
    public ShotResult on(Host host, int shot) {
      double[] energy = host.simulator().illumination(host.model(packed.value()), shot);
      return new ShotResult(0, energy, 0, Map.of(), "");
    }
  }
}
