import org.jspecify.annotations.NullMarked;

/** Further misfits from the literature. */
@NullMarked
module fwi.misfit.catalog {
  requires static org.jspecify;
  requires fwi.api;
  requires fwi.dsp;

  provides fwi.api.Misfit with
      fwi.misfit.catalog.GraphSpace,
      fwi.misfit.catalog.KantorovichRubinstein,
      fwi.misfit.catalog.AdaptiveWaveform,
      fwi.misfit.catalog.EnvelopeDifference,
      fwi.misfit.catalog.Correlation,
      fwi.misfit.catalog.Huber,
      fwi.misfit.catalog.GlobalKantorovichRubinstein,
      fwi.misfit.catalog.LocalAdaptiveWaveform,
      fwi.misfit.catalog.MatchingFilter;
}
