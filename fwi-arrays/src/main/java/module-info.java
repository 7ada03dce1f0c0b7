import org.jspecify.annotations.NullMarked;

/** Arrays and tables in files, whatever they stand for. The tests of fwi-io cover it. */
@NullMarked
module fwi.arrays {
  requires static org.jspecify;
  requires transitive fwi.api;
  requires io.jhdf;
  requires org.apache.commons.csv;

  exports fwi.arrays to
      fwi.io,
      fwi.models,
      fwi.settings,
      fwi.inputs,
      fwi.runner,
      fwi.cli;
}
