package fwi.report.plot;

import java.util.Arrays;
import java.util.List;

/**
 * What the colours of a raster mean. Panels with equal scales share a colour bar.
 *
 * @param label the quantity with its unit
 */
public record Scale(String label, Colours colours, double min, double max) {
  private static final int MOST_SAMPLES = 4000;

  /** Returns a sequential scale over all finite values of the fields. */
  public static Scale spanning(String label, List<Field> fields) {
    Range range = Range.EMPTY;
    for (Field field : fields) {
      range = range.with(field.range());
    }
    return between(label, range.min(), range.max());
  }

  /** Returns a sequential scale, widened if its ends are equal. */
  public static Scale between(String label, double min, double max) {
    Range range = new Range(min, max).usable();
    return new Scale(label, Colours.SEQUENTIAL, range.min(), range.max());
  }

  /**
   * Returns a diverging scale, centred on zero.
   *
   * @param share the part of each field's non-zero values that must fit: 1 for all, 0.99 to keep a
   *     few strong samples from hiding the rest
   */
  public static Scale signed(String label, double share, List<Field> fields) {
    double limit = 0;
    for (Field field : fields) {
      double peak = field.range().size();
      // A floor, because numerical precursors can make up nearly all of a short record.
      limit = Math.max(limit, share < 1 ? Math.max(0.02 * peak, quantile(field, share)) : peak);
    }
    limit = limit > Range.TINY ? limit : 1;
    return new Scale(label, Colours.DIVERGING, -limit, limit);
  }

  /** Returns this scale in other colours. */
  public Scale in(Colours other) {
    return new Scale(label, other, min, max);
  }

  private static double quantile(Field field, double share) {
    double[] values = field.values();
    int count = Math.min(values.length, MOST_SAMPLES);
    double[] sizes = new double[count];
    int kept = 0;
    for (int i = 0; i < count; i++) {
      // A prime stride cannot fall into step with the rows.
      double value = values[(int) (i * 2_147_483_647L % values.length)];
      if (value != 0 && Double.isFinite(value)) {
        sizes[kept++] = Math.abs(value);
      }
    }
    Arrays.sort(sizes, 0, kept);
    return kept == 0 ? 0 : sizes[(int) Math.round(share * (kept - 1))];
  }

  Bitmap paint(Field field) {
    double[] values = field.values();
    byte[] indices = new byte[values.length];
    double perUnit = (Colours.LEVELS - 1) / (max - min);
    for (int i = 0; i < values.length; i++) {
      int level = (int) ((values[i] - min) * perUnit + 0.5);
      level = Math.max(0, Math.min(Colours.LEVELS - 1, level));
      indices[i] = (byte) (Double.isNaN(values[i]) ? Colours.MISSING : level);
    }
    return new Bitmap(field.columns(), field.rows(), indices, colours.palette());
  }

  /** Returns a field in these colours as a PNG in a data URI, one pixel for each value. */
  public String dataUri(Field field) {
    return paint(field).dataUri();
  }
}
