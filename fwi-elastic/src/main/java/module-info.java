import org.jspecify.annotations.NullMarked;

/** Elastic waves, density and topography on a staggered grid. */
@NullMarked
module fwi.elastic {
  requires static jdk.incubator.vector;
  requires static org.jspecify;
  requires transitive fwi.api;
  requires fwi.dsp;
  requires fwi.stepping;

  exports fwi.elastic to
      fwi.wave;

  provides fwi.api.Propagator with
      fwi.elastic.Elastic;
}
