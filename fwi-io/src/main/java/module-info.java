import org.jspecify.annotations.NullMarked;

/** Model, gather and geometry files. */
@NullMarked
module fwi.io {
  requires static org.jspecify;
  requires transitive fwi.api;
  requires transitive fwi.arrays;
  requires jdk.charsets;
  requires org.apache.commons.csv;

  exports fwi.io to
      fwi.models,
      fwi.settings,
      fwi.inputs,
      fwi.runner,
      fwi.cli;
}
