import org.jspecify.annotations.NullMarked;

/** Assembles the engine from settings, and keeps its checkpoints and results. */
@NullMarked
module fwi.runner {
  requires static org.jspecify;
  requires static ch.qos.logback.classic;
  requires static ch.qos.logback.core;
  requires transitive fwi.api;
  requires fwi.report;
  requires fwi.inputs;
  requires com.fasterxml.jackson.databind;
  requires com.google.guice;
  requires jakarta.inject;

  exports fwi.runner;
  exports fwi.runner.checkpoint to
      fwi.cli;
  exports fwi.runner.cli to
      fwi.python,
      fwi.cli;
  exports fwi.runner.experiment to
      fwi.cli;
  exports fwi.runner.output to
      fwi.cli;
  exports fwi.runner.run to
      fwi.cli;

  opens fwi.runner to
      com.google.guice;
  opens fwi.runner.checkpoint to
      com.fasterxml.jackson.databind;
  opens fwi.runner.experiment to
      com.google.guice;
  opens fwi.runner.run to
      com.google.guice;

  uses fwi.engine.RemoteShots;
  uses fwi.runner.cli.Main.Shell;
}
