package fwi.settings.plugins;

import fwi.engine.Configured;
import java.lang.module.FindException;
import java.lang.reflect.InvocationTargetException;
import java.util.ServiceConfigurationError;

/** Words for what goes wrong while a plugin's classes load. */
final class Faults {
  private Faults() {}

  static String explain(Throwable fault) {
    Throwable cause = fault.getCause();
    if (fault instanceof UnsupportedClassVersionError
        || String.valueOf(fault.getMessage()).contains("Unsupported major.minor")) {
      return "it was compiled for a newer Java than this one, which is "
          + Runtime.version().feature()
          + ". Build it with maven.compiler.release = 17, or run fwi on a newer Java.";
    } else if (fault instanceof NoClassDefFoundError || fault instanceof ClassNotFoundException) {
      return Configured.missingClass(fault);
    } else if (fault instanceof NoSuchMethodException || fault instanceof IllegalAccessException) {
      return "a provider is a public class with a public constructor without arguments.";
    } else if (cause != null
        && (fault instanceof ServiceConfigurationError
            || fault instanceof InvocationTargetException
            || fault instanceof ExceptionInInitializerError
            || fault instanceof FindException)) {
      return explain(cause);
    }
    return fault.toString();
  }
}
