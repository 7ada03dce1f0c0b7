package fwi.runner.run;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Parameter;
import fwi.arrays.NdArray;
import fwi.arrays.Npy;
import fwi.engine.Snapshot;
import fwi.engine.Verdict;
import fwi.report.Status;
import fwi.runner.output.OutputFolder;
import fwi.settings.input.Inputs;
import fwi.settings.plan.PlainStages;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Keeps the model's files and {@code history.csv} current, and ends with {@code summary.json}. */
public final class ResultFiles {
  /** The name of the summary, for every command that writes one. */
  public static final String SUMMARY = "summary.json";

  private final OutputFolder folder;
  private final ModelSpace space;
  private final HistoryColumns columns;
  private final StringBuilder history = new StringBuilder();
  private final Optional<PlainStages> plain;
  private int rows;

  /** Writes into a folder the results of a run, with the stages if a strategy chooses them. */
  ResultFiles(OutputFolder folder, ModelSpace space, Optional<PlainStages> plain) {
    this.plain = plain;
    this.folder = folder;
    this.space = space;
    columns = new HistoryColumns(space.medium());
  }

  /** Removes any earlier summary, and brings the files back to where a run resumes. */
  public void start(Optional<Snapshot> resumed) {
    folder.delete(SUMMARY);
    resumed.ifPresent(this::update);
  }

  /** Writes the model and the history. A parameter that does not move is written only once. */
  public void update(Snapshot progress) {
    Model model = space.model(progress.current().point());
    for (Parameter parameter : rows == 0 ? model.parameters() : space.medium().inverted()) {
      var field = NdArray.on(model.grid(), model.get(parameter));
      folder.write(Inputs.fileName("model.npy", parameter), file -> Npy.writeFloats(file, field));
    }
    if (rows == 0) {
      history.append(columns.header(progress.last()));
    }
    while (rows < progress.history().size()) {
      history.append(columns.line(progress.history().get(rows++)));
    }
    folder.writeText("history.csv", history.toString());
  }

  /** Writes vp, and what else moves, of the model that a strategy made for a stage's start. */
  void keepStart(int stage, Model start) {
    for (Parameter parameter :
        EnumSet.of(Parameter.VP, columns.further().toArray(Parameter[]::new))) {
      var field = NdArray.on(start.grid(), start.get(parameter));
      folder.write(
          Inputs.fileName(PlainStages.startFile(stage), parameter),
          file -> Npy.writeDoubles(file, field));
    }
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
    for (Parameter parameter : columns.further()) {
      summary.put(
          HistoryColumns.errorOf(parameter),
          progress.map(at -> at.last().modelError(parameter)).orElse(Double.NaN));
    }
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
}
