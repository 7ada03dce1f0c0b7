package fwi.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Times shot gradients in {@code fwi run}, by its {@code history.csv}, beside a baseline program
 * and perhaps Devito. All run on one thread, one after another, and each gives its best time. On
 * request fwi also runs on two, and without its longer steps in a slow model. It prints the table
 * of docs/performance.md.
 */
public final class Gradients {
  private static final String USAGE =
      "usage: bench gradients MODELS BASELINE [marmousi] [large] [large-4s] [--devito] [--two-threads] [--fixed-step]";

  /** Iterations that are left to the compiler's warm-up. */
  private static final int WARM_UP = 2;

  /**
   * One job, as each contestant is told of it.
   *
   * @param step just under the stability limit at the upper bound, which the rivals keep to
   * @param baseline the columns, rows, steps and repeats
   * @param devito the spacing, frequency and record length
   */
  private record Case(
      String name,
      String model,
      int shots,
      String settings,
      String step,
      String baseline,
      String devito) {}

  private static final String LARGE =
      "model.spacing=10 model.min=1000 model.initial.smoothing=100 sources.x=8500 sources.z=50"
          + " receivers.x=0..17000 receivers.z=50 wavelet.frequency=15 record.interval=0.004";

  private static final List<Case> CASES =
      List.of(
          new Case(
              "marmousi",
              "marmousi_true.npy",
              11,
              "model.spacing=30 model.min=1500 model.initial.smoothing=1200 model.fixed.depth=180"
                  + " sources.x=90..9090 sources.count=11 sources.z=150 receivers.x=0..9180"
                  + " receivers.z=150 wavelet.frequency=5 record.length=4 record.interval=0.02"
                  + " data.taper=0.8 data.offset.power=0.5 precondition.depth=0.5"
                  + " precondition.smoothing=30 iterations=12",
              "0.00293",
              "307 107 1600 10",
              "30 5 4 --repeats 10"),
          new Case(
              "large",
              "marmousi2_10m.npy",
              1,
              LARGE + " record.length=1.6 iterations=12",
              "0.000977",
              "1701 351 2000 3",
              "10 15 1.6"),
          new Case(
              "large-4s",
              "marmousi2_10m.npy",
              1,
              LARGE + " record.length=4 iterations=8",
              "0.000977",
              "1701 351 5000 2",
              "10 15 4 --repeats 2"));

  private Gradients() {}

  /** Takes the folder of models, the baseline program, and any cases and options. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of(arguments));
    boolean devito = words.remove("--devito");
    boolean twoThreads = words.remove("--two-threads");
    boolean fixedStep = words.remove("--fixed-step");
    List<String> names = words.stream().skip(2).toList();
    List<Case> chosen =
        CASES.stream().filter(job -> names.isEmpty() || names.contains(job.name())).toList();
    if (words.size() < 2 || chosen.size() < names.size()) {
      refuse(USAGE);
    }
    Path models = Path.of(words.get(0)).toAbsolutePath();
    Path baseline = Path.of(words.get(1)).toAbsolutePath();
    if (!Files.isExecutable(baseline)) {
      refuse(baseline + " is not a program.");
    }
    Path root = Path.of(System.getProperty("fwi.root", "."));
    System.out.println(
        "| Case | fwi | C baseline |"
            + (devito ? " Devito |" : "")
            + (twoThreads ? " fwi, two threads |" : "")
            + (fixedStep ? " fwi, fixed step |" : ""));
    for (Case job : chosen) {
      Path model = models.resolve(job.model());
      if (!Files.isRegularFile(model)) {
        refuse(model + " is missing.");
      }
      double ours = fwi(root, job, model, "threads=1");
      String row = String.format(Locale.ROOT, "| `%s` | %.3g |", job.name(), ours);
      row += versus(ours, List.of(baseline.toString()), job.baseline());
      if (devito) {
        String script = root.resolve("fwi-bench/devito_gradient.py").toString();
        row += versus(ours, List.of("python3", script, model.toString()), job.devito());
      }
      if (twoThreads) {
        double two = fwi(root, job, model, "threads=2");
        row += String.format(Locale.ROOT, " %.3g (%.2f) |", two, ours / two);
      }
      if (fixedStep) {
        double fixed = fwi(root, job, model, "threads=1 propagator.dt=" + job.step());
        row += String.format(Locale.ROOT, " %.3g (%.2f) |", fixed, fixed / ours);
      }
      System.out.println(row);
    }
  }

  private static double fwi(Path root, Case job, Path model, String keys)
      throws IOException, InterruptedException {
    Path folder = Files.createDirectories(root.resolve("fwi-bench/target/runs"));
    Path settings = folder.resolve(job.name() + ".properties");
    String common = " model.max=5500 receivers.count=307 misfit=w2-trace output=";
    Files.writeString(settings, (job.settings() + common + job.name()).replace(' ', '\n'));
    String launcher = root.resolve("fwi").toString();
    run(
        List.of(launcher, "run", settings.toString(), "model.true=" + model),
        "--overwrite " + keys);
    List<String> history = Files.readAllLines(folder.resolve(job.name()).resolve("history.csv"));
    return bestEvaluation(history) / job.shots();
  }

  /** Returns the least seconds per evaluation of any whole iteration after the warm-up. */
  static double bestEvaluation(List<String> history) {
    List<String> header = List.of(history.get(0).split(",", -1));
    int seconds = header.indexOf("seconds");
    int evaluations = header.indexOf("evaluations");
    double best = Double.POSITIVE_INFINITY;
    for (int row = 2 + WARM_UP; row < history.size(); row++) {
      best = Math.min(best, rise(history, row, seconds) / rise(history, row, evaluations));
    }
    return best;
  }

  private static double rise(List<String> history, int row, int column) {
    return Double.parseDouble(history.get(row).split(",", -1)[column])
        - Double.parseDouble(history.get(row - 1).split(",", -1)[column]);
  }

  private static String versus(double ours, List<String> command, String arguments)
      throws IOException, InterruptedException {
    List<String> lines = run(command, arguments).lines().toList();
    double theirs = Double.parseDouble(lines.get(lines.size() - 1));
    return String.format(Locale.ROOT, " %.3g (%.2f) |", theirs, theirs / ours);
  }

  /** Returns what a command prints; its log is shown only if it fails. */
  private static String run(List<String> command, String arguments)
      throws IOException, InterruptedException {
    List<String> all = new ArrayList<>(command);
    all.addAll(List.of(arguments.split(" ", -1)));
    Path log = Files.createTempFile("fwi-bench", ".log");
    try {
      Process process = new ProcessBuilder(all).redirectError(log.toFile()).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        throw new IOException(String.join(" ", all) + " failed:\n" + Files.readString(log));
      }
      return output;
    } finally {
      Files.delete(log);
    }
  }

  private static void refuse(String message) {
    System.err.println(message);
    System.exit(2);
  }
}
