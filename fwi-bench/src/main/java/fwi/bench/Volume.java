package fwi.bench;

import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.Position;
import fwi.api.Propagator.Solver;
import fwi.api.Sampling;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.wave.Acoustic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Times the first least-squares shot gradient of a new solver, on the cube of devito_volume.py. It
 * prints the seconds and, on Linux, the peak memory of the process.
 */
public final class Volume {
  private static final double SPACING = 10;
  private static final double SLOWEST = 2000;
  private static final double FASTEST = 3000;
  private static final double FREQUENCY = 16;
  private static final double DELAY = 1.5 / FREQUENCY;
  private static final double DEPTH = 50;
  private static final int RECEIVERS = 51;

  /** As long as 1,000 of Devito's steps. */
  private static final Sampling RECORD = Sampling.of(376, 0.004);

  private Volume() {}

  /** Takes the nodes a side, the threads, propagator.memory, and perhaps the word "error". */
  public static void main(String[] arguments) throws IOException {
    int side = Integer.parseInt(arguments[0]);
    int threads = Integer.parseInt(arguments[1]);
    Grid grid = Grid.of(side, side, side, SPACING, SPACING, SPACING);
    Setup setup =
        Setup.of(grid, SLOWEST, FASTEST, Wavelet.ricker(FREQUENCY, DELAY), RECORD)
            .withThreads(1, threads);
    Shot shot = shot((side - 1) * SPACING);
    double[] velocity = new double[grid.size()];
    Arrays.setAll(
        velocity, i -> SLOWEST + (FASTEST - SLOWEST) * Math.floorDiv(i, side * side) / (side - 1));
    long start = System.nanoTime();
    Context context = Context.of(new Acoustic()).with("memory", arguments[2]);
    try (Solver solver = new Acoustic().prepare(setup, context)) {
      solver.gradient(Model.of(grid, velocity), shot, Volume::energy);
      double seconds = (System.nanoTime() - start) / 1e9;
      String line = String.format(Locale.ROOT, "%.1f s, %s", seconds, peakMemory());
      if (arguments.length > 3) {
        Gather uniform = solver.simulate(Model.constant(grid, SLOWEST), shot);
        line += String.format(Locale.ROOT, ", error %.2f%%", 100 * error(shot, uniform));
      }
      System.out.printf("fwi, %d nodes a side, threads = %d: %s%n", side, threads, line);
    }
  }

  private static Shot shot(double extent) {
    List<Position> receivers = new ArrayList<>();
    double gap = extent / (RECEIVERS - 1);
    for (int line = 0; line < RECEIVERS; line++) {
      for (int column = 0; column < RECEIVERS; column++) {
        receivers.add(Position.ofXyz(column * gap, line * gap, DEPTH));
      }
    }
    return Shot.of(Position.ofXyz(extent / 2, extent / 2, DEPTH), receivers);
  }

  private static Evaluation energy(Gather gather) {
    double sum =
        Arrays.stream(gather.traces()).flatMapToDouble(Arrays::stream).map(p -> p * p).sum();
    return Evaluation.of(sum / 2, gather.traces());
  }

  /** Returns the relative L2 distance from the exact solution, beyond a wavelength. */
  private static double error(Shot shot, Gather gather) {
    double wrong = 0;
    double whole = 0;
    for (int r = 0; r < shot.receivers().size(); r++) {
      double distance = shot.offset(r);
      for (int k = 0; k < RECORD.count() && distance >= SLOWEST / FREQUENCY; k++) {
        double a = Math.pow(Math.PI * FREQUENCY * (RECORD.time(k) - DELAY - distance / SLOWEST), 2);
        double exact = (1 - 2 * a) * Math.exp(-a) / (4 * Math.PI * distance);
        wrong += Math.pow(gather.traces()[r][k] - exact, 2);
        whole += exact * exact;
      }
    }
    return Math.sqrt(wrong / whole);
  }

  private static String peakMemory() throws IOException {
    Path status = Path.of("/proc/self/status");
    List<String> lines = Files.exists(status) ? Files.readAllLines(status) : List.of();
    return lines.stream()
        .filter(line -> line.startsWith("VmHWM"))
        .map(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024 + " MiB")
        .findAny()
        .orElse("memory unknown");
  }
}
