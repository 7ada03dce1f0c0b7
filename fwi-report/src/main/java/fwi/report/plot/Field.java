package fwi.report.plot;

import java.util.Arrays;

/** Values on a rectangle, row after row from the top. NaN stands for no value. */
public final class Field {
  private final int rows;
  private final int columns;
  private final double[] values;
  private final Range range;

  /** Makes a field, which keeps the array. */
  public Field(int rows, int columns, double[] values) {
    this.rows = rows;
    this.columns = columns;
    this.values = values;
    this.range = Range.of(values);
  }

  /** Returns traces of equal length as columns, so that time runs down. */
  public static Field ofTraces(double[][] traces) {
    int samples = traces[0].length;
    double[] values = new double[samples * traces.length];
    for (int r = 0; r < traces.length; r++) {
      for (int k = 0; k < samples; k++) {
        values[k * traces.length + r] = traces[r][k];
      }
    }
    return new Field(samples, traces.length, values);
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public int columns() {
    return columns;
  }

  /** Returns the values, for reading only. */
  public double[] values() {
    return values;
  }

  /** Returns one value. */
  public double at(int row, int column) {
    return values[row * columns + column];
  }

  /** Returns the range of the finite values. */
  public Range range() {
    return range;
  }

  /** Returns this field less another of the same shape, and zero where neither has a value. */
  public Field minus(Field other) {
    double[] difference = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      boolean neither = Double.isNaN(values[i]) && Double.isNaN(other.values[i]);
      difference[i] = neither ? 0 : values[i] - other.values[i];
    }
    return new Field(rows, columns, difference);
  }

  /** Returns this field divided by a number. */
  public Field over(double divisor) {
    return new Field(rows, columns, Arrays.stream(values).map(value -> value / divisor).toArray());
  }

  /** Returns this field in the same proportions, with at most about so many cells. */
  public Field thumbnail(int cells) {
    double shrink = Math.min(1, Math.sqrt((double) cells / values.length));
    return within((int) Math.ceil(shrink * rows), (int) Math.ceil(shrink * columns));
  }

  /**
   * Returns this field with at most so many rows and columns, each cell taking the value at its
   * centre. A mean would invent values: early and late arrivals would cancel to "on time".
   */
  public Field within(int mostRows, int mostColumns) {
    int height = Math.max(1, Math.min(rows, mostRows));
    int width = Math.max(1, Math.min(columns, mostColumns));
    if (height == rows && width == columns) {
      return this;
    }
    double[] kept = new double[height * width];
    for (int row = 0; row < height; row++) {
      int start = columns * (int) ((row + 0.5) * rows / height);
      for (int column = 0; column < width; column++) {
        kept[row * width + column] = values[start + (int) ((column + 0.5) * columns / width)];
      }
    }
    return new Field(height, width, kept);
  }
}
