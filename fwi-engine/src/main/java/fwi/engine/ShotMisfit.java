package fwi.engine;

import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Misfit.Comparison;
import fwi.api.Normalizer;
import java.util.Map;
import java.util.TreeMap;

/** A stage's misfit as a function of one shot's raw synthetic gather: J(P f), with P^T dJ. */
public final class ShotMisfit implements Comparison {
  private final ShotProcessing processing;
  private final Comparison comparison;
  private final Map<String, Long> tallies = new TreeMap<>();

  /** Processes the observed gather of a shot, counted from 0, and binds the misfit to it. */
  public ShotMisfit(DataTerm term, Recording recording, int shot) {
    this(term, new ShotProcessing(term, recording, shot), shot);
  }

  ShotMisfit(DataTerm term, ShotProcessing processing, int shot) {
    this.processing = processing;
    String where = Simulator.onShot(shot);
    Normalizer normalizer = new NamedNormalizer(term.normalizer(), where);
    Configured<Misfit> misfit =
        term.misfit()
            .with(
                c ->
                    c.withNormalizer(normalizer, term.normalizer().context())
                        .withTally(this::count));
    comparison = bind(misfit, processing.observed(), where);
  }

  /** Binds a misfit to a gather. Whatever goes wrong bears the misfit's name, and these words. */
  public static Comparison bind(Configured<Misfit> misfit, Gather observed, String where) {
    Comparison bound =
        misfit.call(where, () -> misfit.plugin().against(observed, misfit.context()));
    return synthetic ->
        misfit.call(
            where,
            () -> {
              Evaluation evaluation = bound.evaluate(synthetic);
              Samples.shaped(evaluation.adjointSource(), observed, "adjoint source");
              return evaluation;
            });
  }

  /** Returns the observed gather as the misfit sees it. */
  public Gather observed() {
    return processing.observed();
  }

  @Override
  public Evaluation evaluate(Gather synthetic) {
    ShotProcessing.Processed processed = processing.process(synthetic);
    Evaluation evaluation = comparison.evaluate(processed.gather());
    return Evaluation.of(
        evaluation.value(), processed.pullBack().apply(evaluation.adjointSource()));
  }

  /** Returns the size of the misfit between the observed gather and a delayed copy of it. */
  double ofDelay(int samples) {
    Gather observed = observed();
    double[][] delayed = observed.zeros();
    int kept = Math.max(0, observed.sampleCount() - samples);
    for (int r = 0; r < delayed.length; r++) {
      System.arraycopy(observed.trace(r), 0, delayed[r], observed.sampleCount() - kept, kept);
    }
    return Math.abs(comparison.evaluate(observed.withTraces(delayed)).value());
  }

  /** Returns the events that were counted since the last call. */
  synchronized Map<String, Long> drainTallies() {
    Map<String, Long> drained = new TreeMap<>(tallies);
    tallies.clear();
    return drained;
  }

  private synchronized void count(String event, long count) {
    tallies.merge(event, count, Long::sum);
  }
}
