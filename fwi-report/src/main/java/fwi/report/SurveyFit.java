package fwi.report;

import fwi.api.Component;
import fwi.api.Fit;
import fwi.api.Shot;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How one model fits each component of the data. It takes the shots from any thread. */
public final class SurveyFit {
  private final List<Integer> shown;
  private final String stage;
  private final boolean byLine;
  private final Map<Component, DataFit> fits = new EnumMap<>(Component.class);

  /**
   * Starts with no shots.
   *
   * @param shown the shots to show, counted from 0, the main one first
   * @param stage words such as " in stage 2" for whose processing this is, or nothing
   * @param byLine whether to show one line of each shot's receivers, as a 3D survey needs
   */
  public SurveyFit(List<Integer> shown, String stage, boolean byLine) {
    this.shown = shown;
    this.stage = stage;
    this.byLine = byLine;
  }

  /** Takes a shot's gathers, as the misfit sees them. They may be kept, and are not copied. */
  public void add(int number, Fit fit) {
    Shot shot = fit.observed().shot();
    boolean named = !shot.components().equals(List.of(Component.PRESSURE));
    for (Component component : shot.components()) {
      DataFit part;
      synchronized (this) {
        part = fits.computeIfAbsent(component, c -> new DataFit(c, named, shown, stage, byLine));
      }
      part.add(number, fit);
    }
  }

  /** Returns the shots that are shown, counted from 0, the main one first. */
  public List<Integer> shown() {
    return shown;
  }

  /**
   * Returns |synthetic - observed| / |observed|, which is NaN without a signal. Components differ
   * in their units, so over several it is the root mean square of that ratio.
   */
  public double residual() {
    double[] ratios =
        fits.values().stream()
            .mapToDouble(DataFit::residual)
            .filter(r -> !Double.isNaN(r))
            .toArray();
    double norm = Arrays.stream(ratios).reduce(0, Math::hypot);
    return norm / Math.sqrt(ratios.length);
  }

  /** Returns the share of all traces that are cycle-skipped. */
  double skipped() {
    return DataFit.skipped(fits.values().stream().flatMap(fit -> fit.traces().stream()).toList());
  }

  String stage() {
    return stage;
  }

  /** Returns the fits of the components that the main shot records. */
  List<DataFit> components() {
    return fits.values().stream().filter(fit -> fit.gathers(shown.get(0)).isPresent()).toList();
  }

  Optional<DataFit> of(Component component) {
    return Optional.ofNullable(fits.get(component));
  }
}
