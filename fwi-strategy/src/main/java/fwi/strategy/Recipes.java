package fwi.strategy;

import fwi.api.ModelSpace;
import fwi.api.Parameter;
import fwi.api.Progress;
import fwi.api.Stage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The settings of each kind of stage, in units of the measured periods and wavelength. All fit the
 * balanced data by least squares, in one of five bands that share their lowest frequency.
 */
final class Recipes {
  /** The number of the band that holds all usable frequencies. The narrowest is 0. */
  static final int WHOLE_BAND = 4;

  private static final double NARROWEST_RATIO = 1.27;

  /** Data with less noise than this part of their spectrum's peak are clean. */
  private static final double CLEAN = 0.005;

  private static final double WELL_FITTED = 0.1;

  private static final int MEMORY = 60;
  private static final int LEAST_MEMORY = 5;

  /** In 3D the optimizer remembers fewer steps, so that they hold about this many values. */
  private static final long MOST_REMEMBERED = 1L << 26;

  private final UsableBand band;
  private final double recordLength;
  private final double pVelocity;

  /** That of the slowest wave whose speed is inverted. */
  private final double velocity;

  private final long memory;
  private final boolean fromAbove;

  Recipes(Progress progress, UsableBand band) {
    this.band = band;
    recordLength = progress.record().length();
    ModelSpace space = progress.space();
    List<Parameter> inverted = space.medium().inverted();
    pVelocity = mean(space.only(Parameter.VP));
    velocity = inverted.contains(Parameter.VS) ? mean(space.only(Parameter.VS)) : pVelocity;
    long affordable = MOST_REMEMBERED / ((long) inverted.size() * space.grid().size());
    memory = space.grid().is3d() ? Math.max(LEAST_MEMORY, Math.min(MEMORY, affordable)) : MEMORY;

    fromAbove = Shots.areAbove(progress);
  }

  private static double mean(ModelSpace space) {
    double[] start = space.initial().velocity();
    return IntStream.range(0, start.length)
        .filter(i -> !space.isFrozen(i))
        .mapToDouble(i -> start[i])
        .average()
        .orElse(start[0] > 0 ? start[0] : space.minVelocity());
  }

  /** Returns a number with three digits, which is enough for a setting and for a reader. */
  static String text(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString()
        : "unknown";
  }

  /** Returns whether the survey looks down on layers, rather than through a body from its sides. */
  boolean isFromAbove() {
    return fromAbove;
  }

  /** Returns the dominant wavelength at the start's mean velocity, in metres. */
  double wavelength() {
    return velocity / band.dominant();
  }

  /** Returns the same for P waves, even where S waves are inverted. */
  double pWavelength() {
    return pVelocity / band.dominant();
  }

  /** Returns the longest usable wavelength at the start's mean velocity, in metres. */
  double longestWavelength() {
    return velocity / band.lowest();
  }

  /** Returns a band's upper corner, in Hz. */
  double corner(int number) {
    double first = NARROWEST_RATIO * band.lowest();
    double ratio = Math.max(1, band.highest() / first);
    return first * StrictMath.pow(ratio, (double) number / WHOLE_BAND);
  }

  /** Returns the processing that keeps a band. */
  Stage filtered(int number) {
    // A wider band needs its weakest frequencies less, and does better without their noise.
    double level = Math.min(1, band.level() * (1.33 + 0.55 * number));
    return Stage.create()
        .with("data.taper", text(Math.min(recordLength / 4, 0.9 / band.lowest())))
        .with("data.operators", "whiten")
        .with("data.whiten.low-level", text(level))
        .with("data.whiten.high-level", number < 2 ? "1" : text(Math.max(0.3, level)))
        .with("data.whiten.from", text(0.85 * band.lowest()))
        .with("data.whiten.to", text(corner(number) * (number == WHOLE_BAND ? 1.3 : 1)));
  }

  /** Returns a stage that builds the smooth part of the model, and holds back slow shadows. */
  Stage smooth(int number, boolean smoothest) {
    return descent(number, smoothest ? 0.37 : 0.18, 3.5)
        .with("precondition.detail", 0.37)
        .with("regularization.weight", 0.005)
        .with("regularization.anisotropy", fromAbove ? 3 : 1)
        .with("regularization.decrease", !fromAbove ? 0 : number == 0 ? 0.05 : 0.015);
  }

  /** Returns a smooth stage of the narrowest band, which keeps data up to offset:time pairs. */
  Stage windowed(boolean smoothest, String end) {
    return smooth(0, smoothest)
        .with("data.operators", "whiten, balance, window")
        .with("data.window.end", end);
  }

  /**
   * Returns a stage that adds detail.
   *
   * @param residual the part of the data's energy that is not fitted; clean data that fit well need
   *     next to no penalty
   */
  Stage sharp(int number, double residual) {
    Stage stage =
        descent(number, 0.09, 4.6)
            .with("precondition.detail", 0.47)
            .with("data.balance.floor", 3)
            .with("regularization.weight", text(0.002 * Math.min(1, residual)))
            .with("regularization.anisotropy", fromAbove ? 5 : 1);
    if (fromAbove && band.noise() < CLEAN && residual < WELL_FITTED) {
      // With no noise to amplify, faint frequencies and fast rock can be lifted, and the
      // data rather than flat layers can shape the edges.
      return stage
          .with("data.whiten.high-level", 0.1)
          .with("parameterization", "slowness")
          .with("precondition.edge", 1)
          .with("precondition.depth", 0.75)
          .with("precondition.detail", 0.55)
          .with("regularization.anisotropy", 2);
    }
    return stage;
  }

  /** Returns the processing that a band is fitted with. */
  Stage balanced(int number) {
    return filtered(number).with("data.operators", "whiten, balance");
  }

  /** The smoothing is in wavelengths. Along layers it carries the update out to the dark edges. */
  private Stage descent(int number, double down, double along) {
    double[] sigma = fromAbove ? new double[] {down, along} : new double[] {4 * down, 4 * down};
    Stage stage = balanced(number);
    // Well above the band this filter changes little, but it lets the stage run on a coarser grid.
    double lowpass = 1.6 * corner(number);
    if (lowpass < 0.8 * band.highest()) {
      stage = stage.with("data.lowpass", text(lowpass));
    }
    return stage
        .with("misfit", "l2")
        .with("optimizer.memory", memory)
        .with("regularization", "tv")
        .with(
            "precondition.smoothing",
            text(sigma[0] * wavelength()) + ", " + text(sigma[1] * wavelength()))
        .with("precondition.depth", fromAbove ? 1 : 0)
        .with("precondition.edge", 0.5);
  }
}
