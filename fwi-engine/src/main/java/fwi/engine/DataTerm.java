package fwi.engine;

import fwi.api.DataOperator;
import fwi.api.Misfit;
import fwi.api.Normalizer;
import java.util.List;
import java.util.Optional;

/**
 * How a stage compares data, in the order of the work.
 *
 * @param estimator present if the wavelet is estimated for each shot
 */
public record DataTerm(
    Processing processing,
    Optional<SourceEstimator> estimator,
    List<Configured<DataOperator>> operators,
    Configured<Normalizer> normalizer,
    Configured<Misfit> misfit,
    ComponentWeights weights) {

  /** Returns this term without filters, mutes, weights and operators. */
  public DataTerm unprocessed() {
    return new DataTerm(
        Processing.none(processing.record()), estimator, List.of(), normalizer, misfit, weights);
  }

  /** Returns this term without its data operators. */
  DataTerm withoutOperators() {
    return new DataTerm(processing, estimator, List.of(), normalizer, misfit, weights);
  }
}
