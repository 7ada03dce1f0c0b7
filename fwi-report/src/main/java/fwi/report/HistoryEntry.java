package fwi.report;

/**
 * A run after one iteration. Iterations, evaluations and seconds run on across stages.
 *
 * @param relativeMisfit against the start of the stage
 * @param modelError NaN without a true model
 */
public record HistoryEntry(
    int stage,
    int iteration,
    int evaluations,
    double misfit,
    double relativeMisfit,
    double modelError,
    double seconds) {}
