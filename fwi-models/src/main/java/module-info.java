import org.jspecify.annotations.NullMarked;

/** Velocity models by name. */
@NullMarked
module fwi.models {
  requires static org.jspecify;
  requires transitive fwi.api;
  requires fwi.io;

  exports fwi.models to
      fwi.inputs,
      fwi.cli;
}
