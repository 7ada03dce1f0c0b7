import org.jspecify.annotations.NullMarked;

/** Settings files, their keys, and the providers that they name. */
@NullMarked
module fwi.settings {
  requires static org.jspecify;
  requires transitive fwi.engine;
  requires transitive fwi.io;
  requires org.apache.commons.text;

  exports fwi.settings to
      fwi.inputs,
      fwi.runner,
      fwi.cli,
      fwi.devtools;
  exports fwi.settings.plugins to
      fwi.inputs,
      fwi.python,
      fwi.runner,
      fwi.cli,
      fwi.devtools;

  uses fwi.api.DataOperator;
  uses fwi.api.Misfit;
  uses fwi.api.Normalizer;
  uses fwi.api.Optimizer;
  uses fwi.api.Preconditioner;
  uses fwi.api.Propagator;
  uses fwi.api.Regularizer;
  uses fwi.api.Strategy;
}
