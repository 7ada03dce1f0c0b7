import org.jspecify.annotations.NullMarked;

/** Arrays in files, whatever they stand for. The tests of fwi-io cover it. */
@NullMarked
module fwi.arrays {
  requires static org.jspecify;
  requires transitive fwi.api;
  requires io.jhdf;

  exports fwi.arrays to
      fwi.io,
      fwi.models,
      fwi.inputs,
      fwi.runner,
      fwi.cli;
}
