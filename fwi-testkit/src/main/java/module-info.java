import org.jspecify.annotations.NullMarked;

/** Contract tests that a plugin author inherits. The laws themselves run without JUnit. */
@NullMarked
module fwi.testkit {
  requires static org.assertj.core;
  requires static org.jspecify;
  requires static org.junit.jupiter.api;
  requires transitive fwi.api;

  exports fwi.testkit;

  uses fwi.api.DataOperator;
  uses fwi.api.Misfit;
  uses fwi.api.Normalizer;
  uses fwi.api.Optimizer;
  uses fwi.api.Preconditioner;
  uses fwi.api.Propagator;
  uses fwi.api.Regularizer;
  uses fwi.api.Strategy;
}
