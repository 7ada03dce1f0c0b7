import org.jspecify.annotations.NullMarked;

/** One-dimensional transport: trace by trace, and sliced. */
@NullMarked
module fwi.misfit.w2trace {
  requires static org.jspecify;
  requires fwi.api;
  requires fwi.dsp;

  provides fwi.api.Misfit with
      fwi.misfit.w2trace.TraceWasserstein,
      fwi.misfit.w2trace.SlicedWasserstein;
}
