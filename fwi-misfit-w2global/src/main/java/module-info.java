import org.jspecify.annotations.NullMarked;

/** Two-dimensional transport through the Monge-Ampere equation. */
@NullMarked
module fwi.misfit.w2global {
  requires static org.jspecify;
  requires fwi.api;
  requires fwi.dsp;

  provides fwi.api.Misfit with
      fwi.misfit.w2global.GlobalWasserstein;
}
