import org.jspecify.annotations.NullMarked;

/** Turns keys, and the files and providers that they name, into typed values. */
@NullMarked
module fwi.settings {
  requires static org.jspecify;
  requires transitive fwi.engine;
  requires transitive fwi.io;
  requires transitive fwi.models;
  requires jakarta.inject;
  requires org.apache.commons.text;

  exports fwi.settings to
      fwi.runner,
      fwi.cli,
      fwi.devtools;
  exports fwi.settings.input to
      fwi.runner,
      fwi.cli,
      fwi.devtools;
  exports fwi.settings.plan to
      fwi.runner,
      fwi.cli,
      fwi.devtools;
  exports fwi.settings.plugins to
      fwi.python,
      fwi.runner,
      fwi.cli,
      fwi.devtools;

  opens fwi.settings.plan to
      com.google.guice;

  uses fwi.api.DataOperator;
  uses fwi.api.Misfit;
  uses fwi.api.Normalizer;
  uses fwi.api.Optimizer;
  uses fwi.api.Preconditioner;
  uses fwi.api.Propagator;
  uses fwi.api.Regularizer;
  uses fwi.api.Strategy;
}
