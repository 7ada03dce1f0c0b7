import org.jspecify.annotations.NullMarked;

/** The signal processing that the other modules share. It is no part of the stable API. */
@NullMarked
module fwi.dsp {
  requires static org.jspecify;
  requires transitive fwi.api;
  requires JTransforms;

  exports fwi.dsp;
}
