import org.jspecify.annotations.NullMarked;

/** The strategy that chooses its stages from the data. */
@NullMarked
module fwi.strategy {
  requires static org.jspecify;
  requires fwi.api;
  requires fwi.dsp;

  provides fwi.api.Strategy with
      fwi.strategy.Auto;
}
