import org.jspecify.annotations.NullMarked;

/** The commands for plugin authors. They live apart so that the runner needs no test kit. */
@NullMarked
module fwi.devtools {
  requires static org.jspecify;
  requires fwi.cli;
  requires fwi.settings;
  requires fwi.testkit;
  requires info.picocli;
  requires org.apache.commons.text;

  opens fwi.devtools to
      info.picocli;

  provides fwi.cli.support.Subcommand with
      fwi.devtools.NewPluginCommand,
      fwi.devtools.CheckCommand;
}
