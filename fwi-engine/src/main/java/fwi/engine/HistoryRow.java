package fwi.engine;

/**
 * One line of {@code history.csv}. Iterations, evaluations and seconds run on across stages.
 *
 * @param relativeMisfit against the start of the stage
 * @param modelError NaN without a true model
 */
public record HistoryRow(
    int stage,
    int iteration,
    int evaluations,
    double misfit,
    double relativeMisfit,
    double modelError,
    double seconds) {}
