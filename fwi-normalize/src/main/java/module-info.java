import org.jspecify.annotations.NullMarked;

/** Ways to turn a signal into densities. */
@NullMarked
module fwi.normalize {
  requires static org.jspecify;
  requires fwi.api;
  requires fwi.dsp;

  provides fwi.api.Normalizer with
      fwi.normalize.Linear,
      fwi.normalize.Mass,
      fwi.normalize.Split,
      fwi.normalize.Square,
      fwi.normalize.Envelope,
      fwi.normalize.Softplus,
      fwi.normalize.Exponential;
}
