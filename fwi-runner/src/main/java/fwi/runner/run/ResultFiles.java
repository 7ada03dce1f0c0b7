package fwi.runner.run;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import fwi.api.Grid;
import fwi.api.Model;
import fwi.arrays.NdArray;
import fwi.arrays.Npy;
import fwi.engine.HistoryRow;
import fwi.engine.Snapshot;
import fwi.engine.Verdict;
import fwi.report.Status;
import fwi.runner.output.OutputFolder;
import fwi.settings.plan.PlainStages;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Keeps {@code model.npy} and {@code history.csv} current, and ends with {@code summary.json}. */
public final class ResultFiles {
  /** The name of the summary, for every command that writes one. */
  public static final String SUMMARY = "summary.json";

  private final OutputFolder folder;
  private final Grid grid;
  private final StringBuilder history =
      new StringBuilder("stage,iteration,evaluations,misfit,relative_misfit,model_error,seconds\n");
  private final Optional<PlainStages> plain;
  private int rows;

  /**
   * Writes into a folder the results of a run on a grid, with the stages if a strategy chooses
   * them.
   */
  ResultFiles(OutputFolder folder, Grid grid, Optional<PlainStages> plain) {
    this.plain = plain;
    this.folder = folder;
    this.grid = grid;
  }

  /** Removes any earlier summary, and brings the files back to where a run resumes. */
  public void start(Optional<Snapshot> resumed) {
    folder.delete(SUMMARY);
    resumed.ifPresent(this::update);
  }

  /** Writes the model and the history. */
  public void update(Snapshot progress) {
    var model = NdArray.on(grid, progress.current().point());
    folder.write("model.npy", file -> Npy.writeFloats(file, model));
    while (rows < progress.history().size()) {
      HistoryRow row = progress.history().get(rows++);
      history.append(
          String.format(
              Locale.ROOT,
              "%d,%d,%d,%s,%s,%s,%.4f\n",
              row.stage(),
              row.iteration(),
              row.evaluations(),
              row.misfit(),
              cell(row.relativeMisfit()),
              cell(row.modelError()),
              row.seconds()));
    }
    folder.writeText("history.csv", history.toString());
  }

  /** Writes the model that a strategy made for a stage to start from. */
  void keepStart(int stage, Model start) {
    var array = NdArray.on(grid, start.velocity());
    folder.write(PlainStages.startFile(stage), file -> Npy.writeDoubles(file, array));
  }

  /** Writes the summary, and the stages that a strategy chose. */
  public void end(Outcome outcome) {
    Optional<Snapshot> progress = outcome.progress();
    progress.ifPresent(
        at -> plain.ifPresent(stages -> folder.writeText("stages.properties", stages.text(at))));
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("misfit", progress.map(at -> at.current().value()).orElse(Double.NaN));
    summary.put("relative_misfit", progress.map(Snapshot::relativeMisfit).orElse(Double.NaN));
    summary.put("model_error", progress.map(at -> at.last().modelError()).orElse(Double.NaN));
    summary.put("iterations", progress.map(at -> at.last().iteration()).orElse(0));
    summary.put("evaluations", progress.map(at -> at.cost().evaluations()).orElse(0));
    summary.put("seconds", progress.map(at -> at.cost().seconds()).orElse(0.0));
    summary.put(
        "status",
        outcome.status() == Status.FINISHED
            ? "complete"
            : outcome.status().name().toLowerCase(Locale.ROOT));
    summary.put("stop_reason", outcome.reason());
    summary.put("shot_gradients", progress.map(at -> at.cost().shotGradients()).orElse(0L));
    summary.put("unexplained", outcome.verdict().map(Verdict::unexplained).orElse(Double.NaN));
    outcome.verdict().ifPresent(verdict -> summary.put("cycle_skipped", verdict.cycleSkipped()));
    folder.writeText(SUMMARY, json(summary));
  }

  /** Returns numbers and texts as a JSON object. A number that is not finite becomes null. */
  public static String json(Map<String, ?> values) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      for (Map.Entry<String, ?> entry : values.entrySet()) {
        boolean missing = entry.getValue() instanceof Double number && !Double.isFinite(number);
        json.writeObjectField(entry.getKey(), missing ? null : entry.getValue());
      }
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private static String cell(double value) {
    return Double.isFinite(value) ? Double.toString(value) : "";
  }
}
