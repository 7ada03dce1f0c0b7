package fwi.spark;

import fwi.runner.cli.Main;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The command line under {@code spark-submit}, where {@code executor = spark} is the default. */
public final class Submit {
  private Submit() {}

  /** Runs a command, and exits with its code. */
  public static void main(String[] args) {
    if (System.getProperty("fwi.plugins") == null) {
      Cluster.ownJar()
          .map(Path::getParent)
          .ifPresent(
              spark -> System.setProperty("fwi.plugins", "" + spark.resolveSibling("plugins")));
    }
    Logs.adoptProviders();
    Main.main(withSpark(List.of(args)).toArray(String[]::new));
  }

  static List<String> withSpark(List<String> args) {
    List<String> words = args.stream().filter(arg -> !arg.startsWith("-")).toList();
    List<String> complete = new ArrayList<>(args);
    if (!words.isEmpty()
        && words.get(0).matches(words.size() > 1 ? "run|gradient|compare|benchmark" : "benchmark")
        && words.stream().noneMatch(word -> word.matches("(?is)\\s*executor\\s*=.*"))) {
      complete.add("executor=spark");
    }
    return complete;
  }
}
