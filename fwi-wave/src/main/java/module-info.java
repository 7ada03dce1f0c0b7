import org.jspecify.annotations.NullMarked;

/** Finite-difference forward and adjoint solver. */
@NullMarked
module fwi.wave {
  requires static jdk.incubator.vector;
  requires static org.jspecify;
  requires fwi.api;
  requires fwi.elastic;
  requires fwi.stepping;

  provides fwi.api.Propagator with
      fwi.wave.Acoustic;
}
