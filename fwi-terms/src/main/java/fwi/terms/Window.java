package fwi.terms;

import fwi.api.Context;
import fwi.api.DataOperator;
import fwi.api.Gather;
import fwi.api.InputException;
import fwi.api.Option;
import fwi.dsp.Fourier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Keeps what arrives before a time that depends on the offset. Unlike a mute it can follow a curve,
 * and it can come after a filter, which would otherwise spread the cut over its band.
 */
public final class Window implements DataOperator {
  private static final Option<String> END =
      Option.text(
          "end", "none", "The time at which it closes, as offset:time pairs with commas between");
  private static final Option<Double> TAPER =
      Option.real("taper", 1.5, "", "Squared-sine taper before that time, in dominant periods")
          .above(0)
          .atMost(1000);

  /** Called by the service loader. */
  public Window() {}

  @Override
  public String name() {
    return "window";
  }

  @Override
  public String description() {
    return "Keeps what arrives before a time, which may follow a curve along the offset.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(END, TAPER);
  }

  @Override
  public LinearMap fit(Gather observed, Context context) {
    NavigableMap<Double, Double> curve = parse(context.get(END));
    double taper = context.get(TAPER) * Fourier.dominantPeriod(observed);
    double[][] weights = observed.zeros();
    for (int r = 0; r < weights.length; r++) {
      double end = at(curve, observed.shot().offset(r));
      Arrays.setAll(
          weights[r],
          k -> {
            double inside = Math.max(0, Math.min(1, (end - k * observed.interval()) / taper));
            double sine = StrictMath.sin(Math.PI / 2 * inside);
            return sine * sine;
          });
    }
    return Symmetric.diagonal(weights);
  }

  /** Joins the pairs by straight lines, and stays level beyond them. */
  private static double at(NavigableMap<Double, Double> curve, double offset) {
    Map.Entry<Double, Double> near = curve.floorEntry(offset);
    Map.Entry<Double, Double> far = curve.higherEntry(offset);
    if (near == null || far == null) {
      return near != null ? near.getValue() : far.getValue();
    }
    double part = (offset - near.getKey()) / (far.getKey() - near.getKey());
    return near.getValue() + part * (far.getValue() - near.getValue());
  }

  private static NavigableMap<Double, Double> parse(String text) {
    NavigableMap<Double, Double> curve = new TreeMap<>();
    if (text.equalsIgnoreCase("none")) {
      curve.put(0.0, Double.POSITIVE_INFINITY);
      return curve;
    }
    for (String pair : text.split(",", -1)) {
      double[] numbers = numbers(pair);
      if (numbers.length != 2
          || !(numbers[0] >= 0 && numbers[1] > 0 && Double.isFinite(numbers[0] + numbers[1]))
          || curve.put(numbers[0], numbers[1]) != null) {
        throw new InputException(
            "data.window.end needs pairs of a new offset in m and a time in s, such as"
                + " 0:1.5, 4000:3, and not '"
                + pair.strip()
                + "'.");
      }
    }
    return curve;
  }

  private static double[] numbers(String pair) {
    try {
      return Arrays.stream(pair.split(":", -1)).mapToDouble(Double::parseDouble).toArray();
    } catch (NumberFormatException e) {
      return new double[0];
    }
  }
}
