package fwi.engine;

import fwi.api.Band;
import fwi.api.Fit;
import fwi.api.Gather;
import fwi.api.Model;
import fwi.api.Setup;
import fwi.dsp.Butterworth;
import fwi.dsp.LocalFit;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Gives the {@link Verdict} on a run, for the cost of modelling a few shots once. */
public final class Examiner {
  private static final int MOST_SHOTS = 8;

  private record Finding(double unexplained, Optional<TrustMap.Votes> votes) {}

  private final Fitter fitter;
  private final Setup setup;

  /** Models nothing yet. */
  public Examiner(Fitter fitter, Setup setup) {
    this.fitter = fitter;
    this.setup = setup;
  }

  /**
   * Judges a model by the data that a stage's filters and mutes keep. Its data operators are left
   * out, since they may hide what does not fit. Silent data get no verdict.
   *
   * @param mapped whether to make the map of trust
   */
  public Optional<Verdict> examine(DataTerm stage, Model model, boolean mapped) {
    Band band = stage.misfit().context().band().orElseThrow();
    DataTerm term = stage.withoutOperators();

    int all = fitter.allShots().size();
    int count = Math.min(all, MOST_SHOTS);
    Optional<TrustMap> map = mapped ? Optional.of(new TrustMap(model, setup)) : Optional.empty();
    List<Finding> findings =
        fitter.measure(
            term,
            model,
            IntStream.range(0, count).mapToObj(i -> (int) ((i + 0.5) * all / count)).toList(),
            (shot, raw) -> {
              LocalFit fit = LocalFit.of(withinBand(raw, band), 1 / band.dominant());
              return new Finding(fit.unexplained(), map.map(m -> m.of(raw.observed().shot(), fit)));
            });
    List<TrustMap.Votes> votes = findings.stream().flatMap(f -> f.votes().stream()).toList();
    return findings.stream()
        .mapToDouble(Finding::unexplained)
        .filter(Double::isFinite)
        .average()
        .stream()
        .mapToObj(unexplained -> new Verdict(unexplained, map.map(m -> m.sum(votes))))
        .findFirst();
  }

  /** Takes off the noise above the band, which would drown faint arrivals. */
  private static Fit withinBand(Fit fit, Band band) {
    double interval = fit.observed().interval();
    if (band.highest() * interval >= 0.45) {
      return fit;
    }
    Butterworth filter = Butterworth.of(0, band.highest(), interval);
    Gather observed = fit.observed();
    double[][] heard = observed.copyOfTraces();
    double[][] made = fit.synthetic().copyOfTraces();
    for (int r = 0; r < heard.length; r++) {
      filter.apply(heard[r]);
      filter.apply(made[r]);
      for (int k = 0; k < heard[r].length; k++) {
        // The filter's tail must not bring a muted sample to life.
        heard[r][k] = observed.trace(r)[k] == 0 ? 0 : heard[r][k];
      }
    }
    return Fit.of(observed.withTraces(heard), made);
  }
}
