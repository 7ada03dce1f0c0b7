package fwi.elastic;

import fwi.api.Component;
import fwi.api.PointSource;
import fwi.api.Shot;
import fwi.api.SourceType;
import fwi.stepping.FieldScale;
import fwi.stepping.Sources;
import fwi.stepping.TimeAxis;
import java.util.List;

/**
 * The sources of a shot. A force is its wavelet. A pressure source swells the medium at a point by
 * a volume V, with V_tt = w / density there: in a fluid that is the acoustic equation's source, and
 * anywhere it is the transpose of a pressure receiver.
 */
final class Excitation {
  final Stations stations;
  final Sources sources;

  /** What takes a field from the scheme's scale to that of the wavelets. */
  final double scale;

  private final TimeAxis axis;
  private final Material material;
  private final List<PointSource> each;

  Excitation(Scheme scheme, Material material, Shot shot) {
    this.material = material;
    axis = scheme.timeAxis();
    each = shot.sources();
    stations =
        new Stations(
            scheme,
            material,
            each.stream().map(PointSource::position).toList(),
            each.stream().map(source -> field(source.type())).toList());
    double turn = 2 * Math.PI * scheme.wavelets().highest() * axis.dt();
    boolean swells = each.stream().anyMatch(source -> source.type() == SourceType.PRESSURE);
    double unit = swells ? scheme.cell() / (turn * turn) : 1;
    sources =
        new Sources(
            scheme.wavelets(),
            axis,
            shot,
            stations.points,
            (i, wavelet) ->
                swells(i)
                    ? integrated(
                        wavelet, scheme.cell() / (2 * unit * density(i) * stations.height(i)))
                    : times(wavelet, 1 / unit));
    scale = sources.peak * unit / FieldScale.SCALE;
  }

  /**
   * Adds what the density changes through the strength of the pressure sources.
   *
   * @param lines the adjoint field's two normal stresses, added, on the sources' line at each frame
   * @param gain the derivative of the misfit by the logarithm of a strength, over their correlation
   */
  void addByDensity(float[] lines, double gain, double[] byDensity) {
    for (int i = 0; i < each.size(); i++) {
      if (swells(i)) {
        double sum = 0;
        for (int frame = 0; frame < axis.frames(); frame++) {
          sum +=
              sources.value(i, frame * axis.stepsPerFrame())
                  * stations.points.sample(i, lines, frame * stations.points.length());
        }
        double slope = -gain * sum / density(i);
        stations.neighbours(i).forEach((node, weight) -> byDensity[node] += weight * slope);
      }
    }
  }

  private boolean swells(int source) {
    return each.get(source).type() == SourceType.PRESSURE;
  }

  private double density(int source) {
    return stations.neighbours(source).entrySet().stream()
        .mapToDouble(node -> node.getValue() * material.density(node.getKey()))
        .sum();
  }

  /** Sums a wavelet twice, which undoes the second difference in time exactly. */
  private TimeAxis.Signal integrated(TimeAxis.Signal wavelet, double gain) {
    float[] values = new float[Math.max(0, axis.steps() - wavelet.first())];
    double rate = 0;
    double volume = 0;
    for (int n = 0; n < values.length; n++) {
      values[n] = (float) (gain * volume);
      rate += n < wavelet.values().length ? wavelet.values()[n] : 0;
      volume += rate;
    }
    return new TimeAxis.Signal(wavelet.first(), values);
  }

  private static TimeAxis.Signal times(TimeAxis.Signal wavelet, double gain) {
    float[] values = wavelet.values().clone();
    for (int n = 0; n < values.length; n++) {
      values[n] = (float) (gain * values[n]);
    }
    return new TimeAxis.Signal(wavelet.first(), values);
  }

  private static Component field(SourceType type) {
    return switch (type) {
      case PRESSURE -> Component.PRESSURE;
      case FORCE_X -> Component.VX;
      case FORCE_Z -> Component.VZ;
    };
  }
}
