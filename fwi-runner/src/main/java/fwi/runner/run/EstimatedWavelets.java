package fwi.runner.run;

import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Sampling;
import fwi.api.Setup;
import fwi.arrays.NdArray;
import fwi.arrays.Npy;
import fwi.engine.Fitter;
import fwi.engine.Schedule;
import fwi.engine.Snapshot;
import fwi.engine.StagePlan;
import fwi.io.Decimals;
import fwi.report.Status;
import fwi.runner.output.OutputFolder;
import jakarta.inject.Inject;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Writes what {@code wavelet = estimate} found: each shot's wavelet, and their mean. */
public final class EstimatedWavelets {
  private final Fitter fitter;
  private final Schedule schedule;
  private final ModelSpace space;
  private final Sampling record;

  @Inject
  EstimatedWavelets(Fitter fitter, Schedule schedule, ModelSpace space, Setup setup) {
    this.fitter = fitter;
    this.schedule = schedule;
    this.space = space;
    this.record = setup.record();
  }

  /** Returns a listener that writes into a run's folder when the run is complete. */
  RunListener into(OutputFolder folder) {
    return new RunListener() {
      @Override
      public void ended(Outcome outcome) {
        if (outcome.status() == Status.FINISHED) {
          Snapshot end = outcome.progress().orElseThrow();
          files(schedule.current(end), space.model(end.current().point())).forEach(folder::write);
        }
      }
    };
  }

  /** Returns the files by name, or none if the wavelet is not estimated. It models every shot. */
  public Map<String, OutputFolder.Content> files(StagePlan stage, Model model) {
    List<double[]> wavelets = fitter.wavelets(stage.data(), model);
    if (wavelets.isEmpty()) {
      return Map.of();
    }
    int samples = wavelets.get(0).length;
    StringBuilder mean = new StringBuilder("time,amplitude\n");
    for (int k = 0; k < samples; k++) {
      int sample = k;
      double amplitude = wavelets.stream().mapToDouble(w -> w[sample]).average().orElseThrow();
      mean.append(Decimals.text(record.time(k)) + "," + Decimals.text(amplitude, 7) + "\n");
    }
    var all =
        new NdArray(
            new int[] {wavelets.size(), samples},
            wavelets.stream().flatMapToDouble(Arrays::stream).toArray());
    return Map.of(
        "wavelet.csv", file -> Files.writeString(file, mean),
        "wavelets.npy", file -> Npy.writeFloats(file, all));
  }
}
