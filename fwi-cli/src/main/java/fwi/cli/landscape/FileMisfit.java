package fwi.cli.landscape;

import fwi.api.Band;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.InputException;
import fwi.api.Shot;
import fwi.arrays.NdArray;
import fwi.dsp.AmplitudeSpectrum;
import fwi.engine.DataTerm;
import fwi.engine.Failure;
import fwi.engine.Notices;
import fwi.engine.Samples;
import fwi.engine.ShotMisfit;
import fwi.engine.ShotPool;
import fwi.engine.Simulator;
import fwi.settings.Keys;
import fwi.settings.NumberLists;
import fwi.settings.Settings;
import fwi.settings.input.Survey;
import fwi.settings.plan.DataSettings;
import fwi.settings.plugins.Providers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The misfit between two sets of gathers, processed and summed as in a run.
 *
 * @param adjointSource the derivative by each synthetic sample, as (shots, receivers, samples); a
 *     shot with fewer receivers than the others ends in zeros
 */
public record FileMisfit(String name, double value, NdArray adjointSource) {

  /** Compares two surveys that hold data. The observed one's geometry counts. */
  public static FileMisfit of(
      Survey synthetic, Survey observed, Settings settings, Providers providers, Notices notices) {
    requireAlike(synthetic, observed, notices);
    List<Shot> shots = observed.shots();
    DataTerm term = term(settings, providers, observed);
    int receivers = shots.stream().mapToInt(shot -> shot.receivers().size()).max().orElseThrow();
    int samples = observed.record().count();
    double[] adjoint = new double[Math.multiplyExact(shots.size() * receivers, samples)];
    List<Double> values = new ArrayList<>();
    int threads = settings.find(Keys.THREADS).orElse(Runtime.getRuntime().availableProcessors());
    try (ShotPool pool = new ShotPool(threads, shots.size(), notices)) {
      pool.inOrder(
          shots.size(),
          shot -> evaluate(term, synthetic, observed, shot),
          result -> {
            double[][] traces = result.adjointSource();
            for (int r = 0; r < traces.length; r++) {
              int first = (values.size() * receivers + r) * samples;
              System.arraycopy(traces[r], 0, adjoint, first, samples);
            }
            values.add(result.value());
          });
    }
    return new FileMisfit(
        term.misfit().name(),
        values.stream().reduce(0.0, Double::sum),
        new NdArray(new int[] {shots.size(), receivers, samples}, adjoint));
  }

  private static Evaluation evaluate(DataTerm term, Survey synthetic, Survey observed, int shot) {
    ShotMisfit misfit = new ShotMisfit(term, observed.recording().orElseThrow(), shot);
    double[][] traces = synthetic.recording().orElseThrow().gather(shot).traces();
    Evaluation result = misfit.evaluate(misfit.observed().withTraces(traces));
    if (!Double.isFinite(result.value()) || !Samples.allFinite(result.adjointSource())) {
      throw new Failure(
          "The "
              + term.misfit()
              + " gave a value or an adjoint source that is not finite"
              + Simulator.onShot(shot)
              + ".");
    }
    return result;
  }

  private static void requireAlike(Survey synthetic, Survey observed, Notices notices) {
    double ratio = synthetic.record().interval() / observed.record().interval();
    if (!traceCounts(synthetic).equals(traceCounts(observed))
        || synthetic.record().count() != observed.record().count()
        || Math.abs(ratio - 1) > 1e-6) {
      throw new InputException(
          "The synthetic file has %s, but the observed one has %s. Give files of one shape, or bring them to one time axis with record.interval and record.length."
              .formatted(shape(synthetic), shape(observed)));
    }
    if (isPlaced(synthetic) && isPlaced(observed) && !synthetic.shots().equals(observed.shots())) {
      notices.warn(
          "The files place their sources or receivers differently. Traces are paired in order.");
    }
  }

  private static DataTerm term(Settings settings, Providers providers, Survey observed) {
    if (!isPlaced(observed)) {
      Stream.of(
              Keys.OFFSET_POWER,
              Keys.OFFSET_MIN,
              Keys.OFFSET_MAX,
              Keys.MUTE_BEFORE_VELOCITY,
              Keys.MUTE_AFTER_VELOCITY)
          .flatMap(key -> settings.setting(key).stream())
          .findFirst()
          .ifPresent(
              setting -> {
                throw setting.error(
                    "the observed file has no offsets. Set sources.* and receivers.*, or geometry");
              });
    }
    boolean weighted = settings.get(Keys.OFFSET_POWER) != 0;
    double[] spacing =
        weighted ? NumberLists.lengths(settings.require(Keys.MODEL_SPACING)) : new double[] {1};
    Gather middle = observed.recording().orElseThrow().gather(observed.shots().size() / 2);
    var data =
        new DataSettings(
            providers,
            observed.record(),
            spacing[spacing.length - 1],
            AmplitudeSpectrum.of(middle.interval(), middle.traces()));
    Band band = data.band(settings);
    return data.term(settings, context -> context.withBand(band));
  }

  /** Returns whether the receivers have positions, rather than just numbers. */
  private static boolean isPlaced(Survey survey) {
    Shot first = survey.shots().get(0);
    return !first.equals(Gather.of(1, new double[first.receivers().size()][1]).shot());
  }

  private static List<Integer> traceCounts(Survey survey) {
    return survey.shots().stream().map(shot -> shot.receivers().size()).toList();
  }

  private static String shape(Survey survey) {
    List<Integer> counts = traceCounts(survey);
    Object traces = counts.stream().distinct().count() == 1 ? counts.get(0) : counts;
    return counts.size() + " x " + traces + " traces of " + survey.record();
  }
}
