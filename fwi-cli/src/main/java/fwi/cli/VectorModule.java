package fwi.cli;

import java.lang.System.Logger.Level;

/**
 * Java prints a warning, which no option silences, when it starts with an incubating module. So the
 * launchers start it without the Vector API, and that is loaded here, by the call with which Java
 * loads its own management agent into a running program.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /**
   * Loads the module if it can. If not, the solver warns and names the option that always works.
   */
  static void load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
    } catch (ReflectiveOperationException e) {
      System.getLogger(VectorModule.class.getName())
          .log(Level.DEBUG, "Cannot load " + NAME + ": " + e);
    }
  }
}
