package fwi.strategy;

import fwi.api.Fit;
import fwi.api.Model;
import fwi.api.Progress;
import fwi.dsp.LocalFit;
import java.util.List;

/** Measures how a model fits the data of a band. A stage is judged by a band wider than its own. */
final class Judge {
  private static final int SHOTS = 12;

  private final Progress progress;
  private final Recipes recipes;
  private final List<Integer> shots;

  Judge(Progress progress, Recipes recipes) {
    this.progress = progress;
    this.recipes = recipes;
    shots = Shots.spread(progress, SHOTS);
  }

  /** Returns the mean of {@link LocalFit}: 0 for a match, and 1 for unrelated waves or silence. */
  double mismatch(Model model, int band) {
    double period = 1.3 / recipes.corner(band);
    return mean(
        progress.measure(
            recipes.filtered(band), model, shots, fit -> LocalFit.of(fit, period).mean()));
  }

  /** Returns the part of the balanced data's energy that a model leaves, the noise included. */
  double residual(Model model, int band) {
    return mean(progress.measure(recipes.balanced(band), model, shots, Judge::residual));
  }

  private static double residual(Fit fit) {
    double left = 0;
    double energy = 0;
    for (int r = 0; r < fit.observed().traceCount(); r++) {
      double[] observed = fit.observed().trace(r);
      double[] synthetic = fit.synthetic().trace(r);
      for (int k = 0; k < observed.length; k++) {
        left += (synthetic[k] - observed[k]) * (synthetic[k] - observed[k]);
        energy += observed[k] * observed[k];
      }
    }
    return left / energy;
  }

  private static double mean(List<Double> values) {
    return values.stream().mapToDouble(v -> v).filter(Double::isFinite).average().orElse(1);
  }
}
