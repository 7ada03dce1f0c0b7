import org.jspecify.annotations.NullMarked;

/** The inversion itself, on typed values and arrays. */
@NullMarked
module fwi.engine {
  requires static org.jspecify;
  requires transitive fwi.api;
  requires transitive fwi.dsp;
  requires com.github.benmanes.caffeine;
  requires transitive org.slf4j;

  exports fwi.engine to
      fwi.settings,
      fwi.inputs,
      fwi.runner,
      fwi.cli,
      fwi.devtools;

  opens fwi.engine to
      com.fasterxml.jackson.databind;
}
