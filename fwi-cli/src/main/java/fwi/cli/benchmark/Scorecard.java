package fwi.cli.benchmark;

import fwi.report.Status;
import fwi.report.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The scores so far, summed up. A figure over the seeds is their median, because a run that skips
 * cycles may end anywhere; it is missing if one of the runs failed.
 *
 * @param basins the width of each contestant's basin, in periods
 */
record Scorecard(List<Score> scores, Map<String, Double> basins) {

  /** Returns the cases that have a score. */
  List<Case> cases() {
    return scores.stream().map(Score::trial).distinct().toList();
  }

  /** Returns the contestants, the best first and those that failed last. */
  List<String> ranked() {
    return contestants().stream().sorted(Comparator.comparingDouble(this::overall)).toList();
  }

  /** Returns scorecard.csv, with a row for each contestant and case. */
  List<List<?>> csv() {
    List<List<?>> rows = new ArrayList<>();
    rows.add(
        words(
            "contestant case model_error evaluations seconds status error_min error_max seeds successes ssim ssim_start basin noise_loss shot_gradients reason version"));
    for (String contestant : contestants()) {
      for (Case trial : cases()) {
        List<Score> runs = runs(contestant, trial);
        if (runs.isEmpty()) {
          continue;
        }
        Optional<Score> broken =
            runs.stream().filter(run -> run.status() != Status.FINISHED).findFirst();
        rows.add(
            List.of(
                contestant,
                trial,
                median(runs, Score::error),
                Math.round(median(runs, Score::evaluations)),
                median(runs, Score::seconds),
                word(broken.map(Score::status).orElse(Status.FINISHED)),
                runs.stream().mapToDouble(Score::error).min().orElseThrow(),
                runs.stream().mapToDouble(Score::error).max().orElseThrow(),
                runs.size(),
                runs.stream().filter(Score::succeeded).count(),
                median(runs, Score::ssim),
                median(runs, Score::startSsim),
                basin(contestant),
                trial == Case.NOISE ? noiseLoss(contestant) : Double.NaN,
                Math.round(median(runs, Score::shotGradients)),
                broken.map(Score::reason).orElse(""),
                Case.VERSION));
      }
    }
    return rows;
  }

  /** Returns runs.csv, with a row for each run. */
  List<List<?>> runsCsv() {
    List<List<?>> rows = new ArrayList<>();
    rows.add(
        words(
            "contestant case seed model_error ssim evaluations shot_gradients seconds status stop_reason folder"));
    for (Score s : scores) {
      rows.add(
          List.of(
              s.contestant(),
              s.trial(),
              s.seed(),
              s.error(),
              s.ssim(),
              s.evaluations(),
              s.shotGradients(),
              s.seconds(),
              word(s.status()),
              s.reason(),
              s.folder()));
    }
    return rows;
  }

  /** Returns a row for each contestant, under a row of headings. */
  List<List<String>> ranking() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "contestant",
            "error",
            "successes",
            "SSIM",
            "basin",
            "noise loss",
            "ms a gradient",
            "status"));
    for (String contestant : ranked()) {
      List<Score> runs = runs(contestant);
      double seconds = runs.stream().mapToDouble(Score::seconds).sum();
      List<Score> failed = runs.stream().filter(run -> run.status() == Status.FAILED).toList();
      rows.add(
          List.of(
              contestant,
              fixed(overall(contestant)),
              runs.stream().filter(Score::succeeded).count() + " of " + runs.size(),
              fixed(runs.stream().mapToDouble(Score::ssim).average().orElseThrow()),
              Text.number(basin(contestant)),
              fixed(noiseLoss(contestant)),
              Text.number(1000 * seconds / runs.stream().mapToLong(Score::shotGradients).sum()),
              failed.isEmpty()
                  ? word(runs.get(runs.size() - 1).status())
                  : "failed in "
                      + Text.count(failed.size(), "run")
                      + ": "
                      + failed.get(0).reason()));
    }
    return rows;
  }

  /** Returns each contestant's median on each case, and its range over the seeds. */
  List<List<String>> byCase(ToDoubleFunction<Score> measure) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(new ArrayList<>(List.of("contestant")));
    cases().forEach(trial -> rows.get(0).add(trial.toString()));
    for (String contestant : ranked()) {
      List<String> row = new ArrayList<>(List.of(contestant));
      for (Case trial : cases()) {
        List<Score> runs = runs(contestant, trial);
        var range = runs.stream().mapToDouble(measure).summaryStatistics();
        String spread =
            runs.size() > 1 && Double.isFinite(range.getSum())
                ? " (" + fixed(range.getMin()) + "-" + fixed(range.getMax()) + ")"
                : "";
        boolean failed = runs.stream().anyMatch(run -> run.status() == Status.FAILED);
        row.add(failed ? "failed" : fixed(median(runs, measure)) + spread);
      }
      rows.add(row);
    }
    return rows;
  }

  /** Says who leads, and whether the lead is more than luck. */
  String verdict() {
    List<String> finishers =
        ranked().stream().filter(name -> Double.isFinite(overall(name))).toList();
    if (finishers.isEmpty()) {
      return "No contestant finished all its runs.";
    }
    String best = finishers.get(0);
    String error =
        "a model error of " + fixed(overall(best)) + ", where 1 is no better than the start.";
    if (finishers.size() == 1) {
      return best + " ends with " + error;
    }
    List<String> close = finishers.stream().skip(1).filter(name -> !isBehind(name, best)).toList();
    return best
        + " leads with "
        + error
        + (close.isEmpty()
            ? " Its lead is more than twice the standard error."
            : " Its lead over "
                + listed(close)
                + " may be luck: it is within twice the standard error.");
  }

  /** A name may hold commas of its own, so several are set in quotes. */
  private static String listed(List<String> names) {
    int last = names.size() - 1;
    List<String> quoted = names.stream().map(name -> "'" + name + "'").toList();
    return last == 0
        ? names.get(0)
        : String.join(", ", quoted.subList(0, last)) + " and " + quoted.get(last);
  }

  /** Compares run by run, so that it does not matter how hard each member is. */
  private boolean isBehind(String contestant, String leader) {
    double[] gaps =
        runs(contestant).stream()
            .mapToDouble(run -> Math.log(run.error() / error(leader, run.trial(), run.seed())))
            .toArray();
    double mean = Arrays.stream(gaps).average().orElseThrow();
    double scatter = Arrays.stream(gaps).map(gap -> (gap - mean) * (gap - mean)).sum();
    return gaps.length > 2 && mean > 2 * Math.sqrt(scatter / (gaps.length - 1) / gaps.length);
  }

  /** Returns the geometric mean of all errors: halving one counts the same on any case. */
  private double overall(String contestant) {
    return Math.exp(
        runs(contestant).stream()
            .mapToDouble(run -> Math.log(run.error()))
            .average()
            .orElseThrow());
  }

  private double noiseLoss(String contestant) {
    return median(
        runs(contestant, Case.NOISE),
        run -> run.error() - error(contestant, Case.LAYERS, run.seed()));
  }

  private double basin(String contestant) {
    return basins.getOrDefault(contestant, Double.NaN);
  }

  private double error(String contestant, Case trial, int seed) {
    return runs(contestant, trial).stream()
        .filter(run -> run.seed() == seed)
        .mapToDouble(Score::error)
        .findFirst()
        .orElse(Double.NaN);
  }

  private List<String> contestants() {
    return scores.stream().map(Score::contestant).distinct().toList();
  }

  private List<Score> runs(String contestant) {
    return scores.stream().filter(score -> score.contestant().equals(contestant)).toList();
  }

  private List<Score> runs(String contestant, Case trial) {
    return runs(contestant).stream().filter(score -> score.trial() == trial).toList();
  }

  private static double median(List<Score> runs, ToDoubleFunction<Score> measure) {
    double[] sorted = runs.stream().mapToDouble(measure).sorted().toArray();
    int n = sorted.length;
    return n == 0 || Double.isNaN(sorted[n - 1])
        ? Double.NaN
        : (sorted[(n - 1) / 2] + sorted[n / 2]) / 2;
  }

  static String fixed(double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%.2f", value) : Text.NONE;
  }

  private static String word(Status status) {
    return status.name().toLowerCase(Locale.ROOT);
  }

  private static List<String> words(String line) {
    return List.of(line.split(" ", -1));
  }
}
