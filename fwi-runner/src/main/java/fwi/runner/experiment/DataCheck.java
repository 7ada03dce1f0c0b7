package fwi.runner.experiment;

import static fwi.io.Decimals.text;

import fwi.api.Component;
import fwi.api.Fit;
import fwi.api.Gather;
import fwi.engine.DataTerm;
import fwi.engine.Notices;
import fwi.engine.Recording;
import fwi.engine.Schedule;
import fwi.engine.ShotProcessing;
import fwi.engine.Simulator;
import fwi.settings.Key;
import fwi.settings.Keys;
import fwi.settings.Settings;
import fwi.settings.input.Models;
import fwi.settings.input.Survey;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Models one shot, and warns if the recorded data were scaled or muted and the synthetics not. */
public final class DataCheck {
  /** A wrong velocity model changes the amplitude of a whole gather by less than this. */
  private static final double MOST_AMPLITUDE_RATIO = 4;

  /** It may change one component more than another, but a wrong unit does far more. */
  private static final double MOST_COMPONENT_RATIO = 30;

  /** The share of the synthetic energy that may fall where the data were muted. */
  private static final double MOST_MUTED_SHARE = 0.01;

  /** Before its arrival a modelled wave grows from far below this share of its peak. */
  private static final double ABRUPT = 1e-5;

  private record Edge(double offset, double time) {}

  private final Settings settings;
  private final Survey survey;
  private final Models models;
  private final Schedule schedule;
  private final Simulator simulator;
  private final Notices notices;

  @Inject
  DataCheck(
      Settings settings,
      Survey survey,
      Models models,
      Schedule schedule,
      Simulator simulator,
      Notices notices) {
    this.settings = settings;
    this.survey = survey;
    this.models = models;
    this.schedule = schedule;
    this.simulator = simulator;
    this.notices = notices;
  }

  /** Checks the middle shot, or the next that holds data. Modelled data need no check. */
  public void warn() {
    if (survey.recording().isEmpty()) {
      return;
    }
    Recording recording = survey.recording().get();
    DataTerm term = schedule.planned().get(0).data();
    int count = survey.shots().size();
    for (int i = 0; i < count; i++) {
      int shot = (count / 2 + i) % count;
      var processing = new ShotProcessing(term, recording, shot);
      if (energy(processing.observed().traces()) > 0) {
        Gather raw = recording.gather(shot);
        Fit fit = processing.fit(simulator.simulate(models.initial(), shot));
        Map<Component, Double> ratios = new EnumMap<>(Component.class);
        for (Component component : raw.shot().components()) {
          int[] traces = raw.shot().receiversOf(component);
          double[][] synthetic = fit.synthetic().select(traces).copyOfTraces();
          double whole = energy(synthetic);
          muted(raw.select(traces), synthetic, whole, true, shot);
          muted(raw.select(traces), synthetic, whole, false, shot);
          double observed = energy(fit.observed().select(traces).traces());
          ratios.put(component, Math.sqrt(observed / energy(synthetic)));
        }
        ratios.values().removeIf(ratio -> ratio == 0 || !Double.isFinite(ratio));
        var range = ratios.values().stream().mapToDouble(ratio -> ratio).summaryStatistics();
        if (range.getMax() > MOST_COMPONENT_RATIO * range.getMin()) {
          unequal(ratios, shot);
        } else if (term.estimator().isEmpty() && !ratios.isEmpty()) {
          scaled(range.getAverage(), shot);
        }
        return;
      }
    }
  }

  private void unequal(Map<Component, Double> ratios, int shot) {
    List<String> each = new ArrayList<>();
    ratios.forEach((component, ratio) -> each.add(text(ratio, 2) + " in " + component));
    notices.warn(
        "The observed amplitudes over the synthetic ones%s are %s, which no wavelet can explain. Give pressure in Pa and velocities in m/s, or all times one factor."
            .formatted(Simulator.onShot(shot), String.join(", ", each)));
  }

  private void scaled(double ratio, int shot) {
    if (ratio > MOST_AMPLITUDE_RATIO || ratio < 1 / MOST_AMPLITUDE_RATIO) {
      notices.warn(
          "The observed amplitudes are %s times the synthetic ones%s, which no model can explain. Unless the misfit ignores amplitudes, set wavelet.amplitude = %s, or wavelet = estimate."
              .formatted(
                  text(ratio, 2),
                  Simulator.onShot(shot),
                  text(ratio * settings.get(Keys.WAVELET_AMPLITUDE), 2)));
    }
  }

  /**
   * Looks for traces that leap from exact zeros to a real amplitude, at their start or their end.
   * If it warns, it zeroes the synthetic samples there, so that the amplitudes can be compared.
   */
  private void muted(Gather raw, double[][] synthetic, double whole, boolean before, int shot) {
    // Data that were stored as whole numbers start with a step of a few counts.
    double least =
        Arrays.stream(raw.traces())
            .flatMapToDouble(Arrays::stream)
            .map(Math::abs)
            .filter(v -> v > 0)
            .min()
            .orElse(0);
    List<Edge> edges = new ArrayList<>();
    double[][] kept = new double[synthetic.length][];
    for (int r = 0; r < kept.length; r++) {
      double[] trace = raw.traces()[r];
      int last = trace.length - 1;
      int edge = before ? 0 : last;
      while (trace[edge] == 0 && edge != (before ? last : 0)) {
        edge += before ? 1 : -1;
      }
      double peak = Arrays.stream(trace).map(Math::abs).max().orElse(0);
      kept[r] = synthetic[r].clone();
      if (trace[before ? 0 : last] == 0
          && Math.abs(trace[edge]) > Math.max(ABRUPT * peak, 8 * least)) {
        edges.add(new Edge(raw.shot().offset(r), edge * raw.interval()));
        Arrays.fill(kept[r], before ? 0 : edge + 1, before ? edge : trace.length, 0);
      }
    }
    double share = (energy(synthetic) - energy(kept)) / whole;
    if (share > MOST_MUTED_SHARE) {
      System.arraycopy(kept, 0, synthetic, 0, kept.length);
      notices.warn(
          "The observed %s%s are muted %s about %s s, where the synthetics have %s%% of their energy. Mute both alike: set %s."
              .formatted(
                  raw.component() == Component.PRESSURE ? "data" : raw.component() + " data",
                  Simulator.onShot(shot),
                  before ? "before" : "after",
                  text(edges.stream().mapToDouble(Edge::time).average().orElse(0), 3),
                  text(100 * share, 2),
                  before
                      ? line(edges, raw.interval(), Keys.MUTE_BEFORE, Keys.MUTE_BEFORE_VELOCITY)
                      : line(edges, raw.interval(), Keys.MUTE_AFTER, Keys.MUTE_AFTER_VELOCITY)));
    }
  }

  /** Returns the settings for the least-squares line of time against offset. */
  private static String line(
      List<Edge> edges, double interval, Key<Double> time, Key<Double> velocity) {
    var offsets = edges.stream().mapToDouble(Edge::offset).summaryStatistics();
    double x = offsets.getAverage();
    double t = edges.stream().mapToDouble(Edge::time).average().orElse(0);
    double slowness =
        edges.stream().mapToDouble(e -> (e.offset - x) * (e.time - t)).sum()
            / edges.stream().mapToDouble(e -> (e.offset - x) * (e.offset - x)).sum();
    return slowness * (offsets.getMax() - offsets.getMin()) > 2 * interval
        ? "%s = %s and %s = %s"
            .formatted(
                time.name(), text(t - slowness * x, 3), velocity.name(), text(1 / slowness, 3))
        : time.name() + " = " + text(t, 3);
  }

  private static double energy(double[][] traces) {
    return Arrays.stream(traces).flatMapToDouble(Arrays::stream).map(v -> v * v).sum();
  }
}
