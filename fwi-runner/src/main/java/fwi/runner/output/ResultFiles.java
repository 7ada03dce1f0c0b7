package fwi.runner.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import fwi.api.Grid;
import fwi.io.NdArray;
import fwi.io.Npy;
import fwi.runner.run.HistoryRow;
import fwi.runner.run.Outcome;
import fwi.runner.run.Progress;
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
  private int rows;

  /** Writes into a folder the results of a run on a grid. */
  public ResultFiles(OutputFolder folder, Grid grid) {
    this.folder = folder;
    this.grid = grid;
  }

  /** Removes any earlier summary, and brings the files back to where a run resumes. */
  public void start(Optional<Progress> resumed) {
    folder.delete(SUMMARY);
    resumed.ifPresent(this::update);
  }

  /** Writes the model and the history. */
  public void update(Progress progress) {
    var model = new NdArray(new int[] {grid.nz(), grid.nx()}, progress.current().point());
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

  /** Writes the summary. */
  public void end(Outcome outcome) {
    Optional<Progress> progress = outcome.progress();
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("misfit", progress.map(at -> at.current().value()).orElse(Double.NaN));
    summary.put("relative_misfit", progress.map(Progress::relativeMisfit).orElse(Double.NaN));
    summary.put("model_error", progress.map(at -> at.last().modelError()).orElse(Double.NaN));
    summary.put("iterations", progress.map(at -> at.last().iteration()).orElse(0));
    summary.put("evaluations", progress.map(Progress::evaluations).orElse(0));
    summary.put("seconds", progress.map(Progress::seconds).orElse(0.0));
    summary.put("status", outcome.status().name().toLowerCase(Locale.ROOT));
    summary.put("stop_reason", outcome.reason());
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
