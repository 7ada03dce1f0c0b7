import org.jspecify.annotations.NullMarked;

/** The commands. */
@NullMarked
module fwi.cli {
  requires static org.jspecify;
  requires fwi.dsp;
  requires fwi.report;
  requires fwi.runner;
  requires fwi.inputs;
  requires ch.qos.logback.classic;
  requires ch.qos.logback.core;
  requires info.picocli;
  requires jakarta.inject;

  exports fwi.cli to
      fwi.devtools;
  exports fwi.cli.support to
      fwi.devtools;

  opens fwi.cli to
      com.google.guice,
      info.picocli;
  opens fwi.cli.files to
      info.picocli;
  opens fwi.cli.support to
      info.picocli;

  uses fwi.cli.support.Subcommand;

  provides ch.qos.logback.classic.spi.Configurator with
      fwi.cli.HostLogging;
  provides fwi.runner.cli.Main.Shell with
      fwi.cli.Commands;
}
