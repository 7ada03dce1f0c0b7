package fwi.settings.input;

import fwi.api.InputException;
import fwi.api.Sampling;
import fwi.api.Shot;
import fwi.arrays.NdArray;
import java.util.List;
import java.util.Locale;

/** Refuses work that cannot fit in the heap, before anything large is allocated. */
final class MemoryNeed {
  /** For each node: the models, and the solver's fields for one shot. */
  private static final int BYTES_A_PARAMETER = 48;

  /** On top of that: the bounds, the gradients, and an optimizer's first steps. */
  private static final int BYTES_AN_UNKNOWN = 112;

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
    double bytes = nodes * (parameters * BYTES_A_PARAMETER + inverted * BYTES_AN_UNKNOWN);
    if (nodes >= Integer.MAX_VALUE) {
      throw new InputException(
          "%s is beyond the limit of 2^31 nodes, and would need at least %s. %s."
              .formatted(what, size(bytes), remedy));
    }
    require(bytes, what, remedy);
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
              Math.ceil(1.5 * bytes / (1 << 30))));
    }
  }

  private static String size(double bytes) {
    return bytes < 1 << 30
        ? String.format(Locale.ROOT, "%.0f MiB", bytes / (1 << 20))
        : String.format(Locale.ROOT, "%.1f GiB", bytes / (1 << 30));
  }
}
