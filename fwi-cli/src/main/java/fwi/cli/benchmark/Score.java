package fwi.cli.benchmark;

import fwi.cli.compare.Entry;
import fwi.report.HistoryEntry;
import fwi.report.Sections;
import fwi.report.Status;
import java.util.Objects;

/**
 * One contestant on one member of a case. A run that did not finish has no error and no SSIM. Both
 * are means over the parameters that move.
 *
 * @param folder the run's, from the benchmark's
 */
record Score(
    String contestant,
    Case trial,
    int seed,
    Status status,
    String reason,
    double error,
    double ssim,
    double startSsim,
    int evaluations,
    long shotGradients,
    double seconds,
    String folder) {

  /** The model error up to which a run counts as a success. */
  static final double SUCCESS = 0.5;

  static Score of(Entry entry, Case trial, int seed, String comparison) {
    Sections truth = Objects.requireNonNull(entry.truth());
    return new Score(
        entry.name(),
        trial,
        seed,
        entry.status(),
        entry.reason(),
        entry.finished() ? entry.modelError() : Double.NaN,
        entry.finished() ? Similarity.of(entry.model(), truth, entry.moving()) : Double.NaN,
        Similarity.of(entry.initial(), truth, entry.moving()),
        entry.last().map(HistoryEntry::evaluations).orElse(0),
        entry.shotGradients(),
        entry.last().map(HistoryEntry::seconds).orElse(0.0),
        comparison + "/" + entry.folder());
  }

  /** Returns the score of a contestant that failed before its run could start. */
  static Score ofFailure(String contestant, Case trial, int seed, String why) {
    double none = Double.NaN;
    return new Score(contestant, trial, seed, Status.FAILED, why, none, none, none, 0, 0, 0, "");
  }

  boolean succeeded() {
    return error <= SUCCESS;
  }
}
