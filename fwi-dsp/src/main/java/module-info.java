import org.jspecify.annotations.NullMarked;

/** The signal processing that the other modules share. It is no part of the stable API. */
@NullMarked
module fwi.dsp {
  requires static org.jspecify;
  requires transitive fwi.api;
  requires JTransforms;

  exports fwi.dsp to
      fwi.cli,
      fwi.elastic,
      fwi.engine,
      fwi.misfit.catalog,
      fwi.misfit.w2global,
      fwi.misfit.w2trace,
      fwi.normalize,
      fwi.opt,
      fwi.report,
      fwi.settings,
      fwi.stepping,
      fwi.inputs,
      fwi.strategy,
      fwi.terms;
}
