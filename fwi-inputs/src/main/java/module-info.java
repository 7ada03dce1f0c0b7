import org.jspecify.annotations.NullMarked;

/** Turns the settings, and the files that they name, into the typed values of the engine. */
@NullMarked
module fwi.inputs {
  requires static org.jspecify;
  requires transitive fwi.models;
  requires transitive fwi.settings;
  requires jakarta.inject;

  exports fwi.settings.input to
      fwi.runner,
      fwi.cli,
      fwi.devtools;
  exports fwi.settings.plan to
      fwi.runner,
      fwi.cli,
      fwi.devtools;

  opens fwi.settings.plan to
      com.google.guice;
}
