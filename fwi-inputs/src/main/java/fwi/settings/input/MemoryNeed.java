package fwi.settings.input;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Medium;
import fwi.api.Sampling;
import fwi.api.Shot;
import fwi.arrays.NdArray;
import java.util.List;
import java.util.Locale;

/** Refuses work that cannot fit in the heap, before anything large is allocated. */
public final class MemoryNeed {
  /** For each node: the models, and the solver's fields for one shot. */
  private static final int BYTES_A_PARAMETER = 48;

  /** On top of that: a shot's gradient, their sum, and its copy on the way to a file. */
  private static final int BYTES_A_DERIVATIVE = 24;

  /** Or, in an inversion: the gradients, bounds, trial points, snapshots and a checkpoint. */
  private static final int BYTES_AN_UNKNOWN = 104;

  /** And for each step that the optimizer remembers of a large model. */
  private static final int BYTES_A_STEP = 6;

  /** Each trace has its place in the survey's tables. */
  private static final int BYTES_A_TRACE = 16;

  private static final int BYTES_A_STATION = 48;

  /** A shot's gather exists as observed, synthetic, processed and adjoint samples. */
  private static final int BYTES_A_SAMPLE = 32;

  private MemoryNeed() {}

  /** Refuses a model of a shape, which has so many parameters and so many that move. */
  static void ofModel(int[] shape, int parameters, int inverted) {
    double nodes = NdArray.count(shape);
    String what = "A model of " + NdArray.text(shape) + " nodes";
    String remedy = "Crop it, or use a wider model.spacing";
    double bytes = nodes * (parameters * BYTES_A_PARAMETER + inverted * BYTES_A_DERIVATIVE);
    if (nodes >= Integer.MAX_VALUE) {
      throw new InputException(
          "%s is beyond the limit of 2^31 nodes, and would need at least %s. %s."
              .formatted(what, size(bytes), remedy));
    }
    require(bytes, what, remedy);
  }

  /** Refuses an inversion whose optimizer remembers so many steps, beside the wavefields' bytes. */
  public static void ofRun(Grid grid, Medium medium, int steps, long wavefields) {
    double ofUnknowns =
        medium.inverted().size() * (BYTES_AN_UNKNOWN + (double) steps * BYTES_A_STEP);
    double bytes = grid.size() * (medium.parameters().size() * BYTES_A_PARAMETER + ofUnknowns);
    String beside = wavefields > 0 ? ", with " + size((double) wavefields) + " of wavefields," : "";
    String remedy =
        "Use a wider model.spacing"
            + (steps > 1 ? ", a lower optimizer.memory" : "")
            + (wavefields > 0 ? ", a lower propagator.memory" : "")
            + " or a smaller model";
    // The wavefields' default share grows with the heap, to half of it.
    require(
        bytes + wavefields,
        Math.max(2.2 * bytes, 1.2 * (bytes + wavefields)),
        "An inversion on " + grid + beside,
        remedy);
  }

  static void ofStations(double count, String keys) {
    require(
        count * BYTES_A_STATION,
        String.format(Locale.ROOT, "A grid of %.3g points", count),
        "Lower " + keys);
  }

  static void ofSurvey(int shots, int receivers) {
    double traces = (double) shots * receivers;
    String what =
        String.format(
            Locale.ROOT,
            "A survey of %d sources by %d receivers, %.3g traces,",
            shots,
            receivers,
            traces);
    String remedy =
        "Lower sources.count or receivers.count, or give each shot its own receivers with geometry";
    if (traces > Integer.MAX_VALUE) {
      throw new InputException(
          "%s is beyond the limit of 2^31 traces, and would need at least %s. %s."
              .formatted(what, size(traces * BYTES_A_TRACE), remedy));
    }
    require(traces * BYTES_A_TRACE, what, remedy);
  }

  static void ofGathers(List<Shot> shots, Sampling record) {
    int receivers = shots.stream().mapToInt(shot -> shot.receivers().size()).max().orElse(0);
    require(
        (double) receivers * record.count() * BYTES_A_SAMPLE,
        "A shot of " + receivers + " traces of " + record,
        "Use fewer receivers, a shorter record.length or a longer record.interval");
  }

  private static void require(double bytes, String what, String remedy) {
    require(bytes, 1.5 * bytes, what, remedy);
  }

  private static void require(double bytes, double advised, String what, String remedy) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s needs at least %s of memory, and the heap has %s. %s; or raise the heap, as in JAVA_OPTS=-Xmx%.0fg.",
              what,
              size(bytes),
              size((double) heap),
              remedy,
              Math.ceil(advised / (1 << 30))));
    }
  }

  private static String size(double bytes) {
    return bytes < 1 << 30
        ? String.format(Locale.ROOT, "%.0f MiB", bytes / (1 << 20))
        : String.format(Locale.ROOT, "%.1f GiB", bytes / (1 << 30));
  }
}
