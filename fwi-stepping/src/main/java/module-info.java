import org.jspecify.annotations.NullMarked;

/** What all time-stepping solvers share. It is no part of the stable API. */
@NullMarked
module fwi.stepping {
  requires static org.jspecify;
  requires transitive fwi.api;
  requires fwi.dsp;
  requires jdk.management;

  exports fwi.stepping to
      fwi.elastic,
      fwi.wave;
}
