package fwi.strategy;

import static fwi.strategy.Recipes.WHOLE_BAND;
import static fwi.strategy.Recipes.text;

import fwi.api.Capability;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.Progress;
import fwi.api.Stage;
import fwi.strategy.Memory.Phase;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * Makes one decision of a run. Two openings race in the narrowest band: one from a tomography of
 * the first arrivals, and one that marches through the record from the given start. Fast bodies in
 * the winner are flooded while that helps. Then the band widens. Whatever makes the fit of a wider
 * band worse is taken back.
 */
final class Pilot {
  /** The stages' lengths are given for this budget, and scale with the run's. */
  private static final int FULL_BUDGET = 300;

  /** With less, a race and floods would leave too few iterations for any stage to work. */
  private static final int LEAST_BUDGET_TO_SEARCH = 60;

  private static final int LEAST_BUDGET_TO_OPEN = 10;

  /** How long after the first arrival each window closes, in the longest usable periods. */
  private static final double[] ARRIVAL_WINDOWS = {2.3, 3.9};

  /** Where each window of the march closes, as a part of the record. */
  private static final double[] MARCHING_WINDOWS = {0.4, 0.56, 0.72, 0.88};

  /** Only a start with a smaller mismatch can be worth going back to. */
  private static final double CLOSE = 0.2;

  /** Rock that exceeds the trend by this part may be the top of a body. */
  private static final double FAST = 0.25;

  /** No further flood begins when only this part of the budget is left. */
  private static final double KEPT_FOR_WIDENING = 0.45;

  /** A smaller relative change of the mismatch is taken for chance. */
  private static final double NOTABLE = 0.03;

  private final Progress progress;
  private final Recipes recipes;
  private final Judge judge;
  private final StringBuilder reason = new StringBuilder();
  private Memory memory;

  /** The model that the next stage starts from. */
  private Model model;

  Pilot(Progress progress, Memory memory) {
    this.progress = progress;
    this.memory = memory;
    recipes = new Recipes(progress, memory.band());
    judge = new Judge(progress, recipes);
    model = progress.model();
  }

  Optional<Stage> next() {
    int count = memory.count();
    boolean stalled =
        memory.phase() == Phase.WIDENING && count == WHOLE_BAND && !progress.stopReason().isEmpty();
    if (progress.stages() > 0 && (left() == 0 || stalled)) {
      return Optional.empty();
    }
    return Optional.of(
        switch (memory.phase()) {
          case START -> start();
          case ARRIVAL_OPENING ->
              count < ARRIVAL_WINDOWS.length ? followArrivals(count + 1) : afterArrivals();
          case MARCHING_OPENING -> count < MARCHING_WINDOWS.length ? march(count + 1) : afterRace();
          case SETTLING -> afterSettling();
          case FLOODING -> relax(count);
          case RELAXING -> afterFlood(count);
          case WIDENING -> afterBand(count);
        });
  }

  private Stage start() {
    UsableBand band = memory.band();
    say(
        "The data are usable from %s to %s Hz; below that, noise is %s of their peak.",
        text(band.lowest()), text(band.highest()), text(band.noise()));
    if (progress.budget() < LEAST_BUDGET_TO_SEARCH) {
      progress.warn(
          "With strategy = auto, iterations = %d is the budget of the whole run, and too little to race openings. About %d suit it."
              .formatted(progress.budget(), FULL_BUDGET));
    }
    memory = memory.withTrend(model.velocity());
    if (progress.budget() < LEAST_BUDGET_TO_OPEN) {
      return widen(1);
    }
    if (!movesVp()) {
      say("First arrivals tell of vp, which is fixed, so there is no tomography.");
      return march(0);
    } else if (progress.shots().stream()
        .anyMatch(shot -> shot.needs().contains(Capability.FORCE_SOURCES))) {
      say(
          "The P wave of a force is too faint to pick among its other waves, so there is no tomography.");
      return march(0);
    }
    Arrivals arrivals = Arrivals.pick(progress, band);
    if (arrivals.count() == 0) {
      say("No first arrival stands above the noise.");
      return march(0);
    }
    Tomography tomography =
        new Tomography(
            progress.space(), arrivals.picks(), recipes.pWavelength(), 1 / band.dominant());
    Model given = model;
    model = tomography.fit();
    say(
        "A tomography of %d first arrivals takes their median residual from %s to %s s.",
        arrivals.count(), text(tomography.residual(given)), text(tomography.residual(model)));
    double[] slower = model.velocity().clone();
    Arrays.setAll(slower, i -> Math.min(slower[i], given.velocity()[i]));
    memory = memory.withTrend(slower);
    return followArrivals(0);
  }

  private Stage followArrivals(int window) {
    if (window == ARRIVAL_WINDOWS.length) {
      say("The first opening takes in the whole record.");
      return stage(Phase.ARRIVAL_OPENING, window, recipes.smooth(0, false), 8);
    }
    double lag = ARRIVAL_WINDOWS[window] / memory.band().lowest();
    say("The first opening fits the %s s after the first arrival.", text(lag));
    String end = Arrivals.pick(progress, memory.band()).curve(lag);
    return stage(Phase.ARRIVAL_OPENING, window, recipes.windowed(window == 0, end), 11);
  }

  private Stage afterArrivals() {
    if (progress.budget() < LEAST_BUDGET_TO_SEARCH) {
      return settle();
    }
    memory = memory.withFallback(packed(model), judge.mismatch(model, 2));
    model = progress.space().initial();
    return march(0);
  }

  private Stage march(int window) {
    if (window == MARCHING_WINDOWS.length) {
      say("The march takes in the whole record.");
      return stage(Phase.MARCHING_OPENING, window, recipes.smooth(0, false), 7);
    }
    String end = text(MARCHING_WINDOWS[window] * progress.record().length());
    say("An opening that marches on from the given start fits the first %s s.", end);
    return stage(Phase.MARCHING_OPENING, window, recipes.windowed(window < 3, "0:" + end), 6);
  }

  private Stage afterRace() {
    if (memory.hasFallback()) {
      double marched = judge.mismatch(model, 2);
      boolean wins = marched < memory.fallbackMismatch();
      say(
          "Up to %s Hz, which neither fitted, the first opening has a mismatch of %s and the march %s: %s wins.",
          text(recipes.corner(2)),
          text(memory.fallbackMismatch()),
          text(marched),
          wins ? "the march" : "the first");
      model = wins ? model : progress.space().model(memory.fallback());
    }
    return settle();
  }

  private Stage settle() {
    Model given = progress.space().initial();
    double before = judge.mismatch(given, 2);
    double after = judge.mismatch(model, 2);
    say("The start had %s, and the opening has %s.", text(before), text(after));
    if (before < Math.min(after, CLOSE)) {
      say("The start needed no opening, so the run goes back to it.");
      model = given;
      return widen(1);
    }
    say("The band widens to %s Hz.", text(recipes.corner(1)));
    return stage(Phase.SETTLING, 0, recipes.smooth(1, false), 16);
  }

  private Stage afterSettling() {
    boolean searches = recipes.isFromAbove() && progress.budget() >= LEAST_BUDGET_TO_SEARCH;
    if (searches && (!movesVp() || model.has(Parameter.VS))) {
      say("Nothing is flooded: a flood raises vp alone, and so suits only a fluid whose vp moves.");
      return widen(2);
    }
    return searches ? flood(1, judge.mismatch(model, 2)) : widen(2);
  }

  private Stage flood(int round, double mismatch) {
    Flood flood =
        new Flood(progress.space(), model, memory.trend(), recipes.longestWavelength() / 2);
    say("The fastest rock exceeds the trend by %s%%.", text(100 * flood.excess()));
    if (flood.excess() < FAST) {
      return widen(2);
    }
    memory = memory.withFallback(packed(model), mismatch);
    model = flood.flooded();
    say("Flood %d carries it downward, and the narrowest band is fitted again.", round);
    return stage(Phase.FLOODING, round, recipes.smooth(0, false), 10);
  }

  private Stage relax(int round) {
    say("The flood relaxes up to %s Hz, so that a base can form.", text(recipes.corner(1)));
    return stage(Phase.RELAXING, round, recipes.smooth(1, false), 15);
  }

  private Stage afterFlood(int round) {
    double mismatch = review(2);
    boolean helped = mismatch < (1 - NOTABLE) * memory.fallbackMismatch();
    return helped && left() > KEPT_FOR_WIDENING * progress.budget()
        ? flood(round + 1, mismatch)
        : widen(2);
  }

  private Stage afterBand(int band) {
    if (band < WHOLE_BAND) {
      review(band + 1);
    }
    return widen(Math.min(WHOLE_BAND, band + 1));
  }

  private Stage widen(int band) {
    double residual = judge.residual(model, band);
    say(
        "Up to %s Hz, %s%% of the balanced data are left to fit, noise included.",
        text(recipes.corner(band)), text(100 * residual));
    Stage recipe = recipes.sharp(band, residual);
    if (band == WHOLE_BAND) {
      return stage(Phase.WIDENING, band, recipe, FULL_BUDGET);
    }
    memory = memory.withFallback(packed(model), judge.mismatch(model, band + 1));
    return stage(Phase.WIDENING, band, recipe, 30);
  }

  /** Goes back if the last stages made a wider band fit worse, and returns the mismatch kept. */
  private double review(int band) {
    double before = memory.fallbackMismatch();
    double after = judge.mismatch(model, band);
    say(
        "Up to %s Hz, which was not fitted, the mismatch went from %s to %s.",
        text(recipes.corner(band)), text(before), text(after));
    if (after <= (1 + NOTABLE) * before) {
      return after;
    }
    say("That is worse, so the run goes back.");
    model = progress.space().model(memory.fallback());
    return before;
  }

  /** Finishes a stage that takes so many iterations of the full budget. */
  private Stage stage(Phase phase, int count, Stage recipe, int iterations) {
    boolean jumps =
        progress.space().medium().inverted().stream()
            .anyMatch(p -> !Arrays.equals(model.get(p), progress.model().get(p)));
    // A short run gives its openings more than their share, since all else depends on them.
    double scale = (double) progress.budget() / FULL_BUDGET;
    long share = Math.max(1, Math.round(iterations * Math.max(scale, StrictMath.pow(scale, 0.7))));
    return (jumps ? recipe.startingFrom(model) : recipe)
        .withIterations((int) Math.min(share, left() - (jumps ? 1 : 0)))
        .because(reason.toString().strip())
        .remembering(memory.at(phase, count).state());
  }

  private boolean movesVp() {
    return progress.space().medium().inverted().contains(Parameter.VP);
  }

  private double[] packed(Model whole) {
    return progress.space().pack(whole::get);
  }

  private int left() {
    return Math.max(0, progress.budget() - progress.iterations());
  }

  private void say(String sentence, Object... figures) {
    reason.append(String.format(Locale.ROOT, sentence, figures)).append(' ');
  }
}
