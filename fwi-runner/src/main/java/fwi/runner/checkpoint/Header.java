package fwi.runner.checkpoint;

import fwi.engine.Decision;
import fwi.engine.HistoryRow;
import fwi.engine.Snapshot.StageProgress;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The JSON part of a checkpoint. The components' names, nested ones too, are the stored format.
 *
 * <p>Format 1 lacks origin, implied, shotGradients, decisions and strategy.
 *
 * @param origin the format in which the run began
 * @param fingerprint the settings that decide the result, but for defaults, and the inputs'
 *     checksums
 * @param implied the defaults, and checksums of the plugin jars' other files
 * @param decisions for each stage, what its strategy chose and why
 * @param model the inverted parameters one after another, and likewise the gradient
 */
record Header(
    int origin,
    Map<String, String> fingerprint,
    Map<String, String> implied,
    StageProgress stage,
    double misfit,
    int evaluations,
    long shotGradients,
    double seconds,
    List<HistoryRow> history,
    List<Decision> decisions,
    Stored model,
    Stored gradient,
    Map<String, Stored> optimizer,
    Map<String, Stored> strategy) {

  /**
   * Where an array lies: in this checkpoint, or in an earlier one if it has not changed since.
   *
   * @param offset in bytes, from the end of that checkpoint's header
   */
  record Stored(long checkpoint, long offset, int count, long crc32c) {}

  /** Returns the numbers of the files that hold its arrays. */
  Set<Long> files() {
    return Stream.of(List.of(model), optimizer.values(), strategy.values())
        .flatMap(Collection::stream)
        .map(Stored::checkpoint)
        .collect(Collectors.toSet());
  }
}
