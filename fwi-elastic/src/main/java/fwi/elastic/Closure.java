package fwi.elastic;

import fwi.dsp.Cholesky;
import fwi.stepping.Sinc;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The differences in z on the first rows under a free surface, where the stencil does not fit.
 *
 * <p>Each row has a weight in the sum that stands for the integral over depth, and the forces are
 * the transposes of the strains under those weights. So the scheme conserves energy and is its own
 * adjoint, and the traction vanishes as the natural boundary condition.
 *
 * <p>A matrix here has one row for each of the first {@link #ROWS}, and starts at the surface.
 * "Whole" rows are those of the nodes, and "half" rows lie between them.
 */
final class Closure {
  static final int ROWS = 6;

  /** The rows that the first {@link #ROWS} read. */
  private static final int REACH = ROWS + Layout.RADIUS;

  private static final int SIZE = REACH + 2 * Layout.RADIUS;

  /** The fit covers waves of up to so many radians per node. */
  private static final double BAND = 1;

  /** The interpolation to halfway between nodes, away from the surface. */
  static final double[] HALFWAY = halfway();

  /** Whether the fields are mirror images above the surface. */
  final boolean mirrored;

  /** For d/dz of ux and of uz, and for the forces on them. */
  final float[][] slopeOfX;

  private final float[][] slopeOfZ;
  private final float[][] forceOnX;
  private final float[][] forceOnZ;

  /** The interpolations, each the transpose of the other. */
  final float[][] toHalf;

  final float[][] toWhole;

  private final double[] whole;
  private final double[] half;
  private final double[][] ofZ;

  private record Fit(double[][] matrix, double[] whole, double[] half) {}

  private record Wave(DoubleUnaryOperator at, double weight) {}

  private Closure(boolean mirrored, Fit x, double[][] ofZ, double[][] between, double scale) {
    this.mirrored = mirrored;
    this.ofZ = ofZ;
    whole = x.whole();
    half = x.half();
    slopeOfX = rows((i, j) -> scale * x.matrix()[i][j] / half[i]);
    forceOnX = rows((i, j) -> -scale * x.matrix()[j][i] / whole[i]);
    slopeOfZ = rows((i, j) -> -scale * ofZ[j][i] / whole[i]);
    forceOnZ = rows((i, j) -> scale * ofZ[i][j] / half[i]);
    toHalf = rows((i, j) -> between[i][j] / half[i]);
    toWhole = rows((i, j) -> between[j][i] / whole[i]);
  }

  /** Returns the closure that is exact for a fluid under a level surface: an odd pressure. */
  static Closure mirror(double[] stencil, double scale) {
    double[][] even = interior(stencil, -1);
    double[][] odd = interior(stencil, -1);
    for (int i = 0; i < stencil.length; i++) {
      odd[i][0] = 0;
      for (int m = i + 1; m < stencil.length; m++) {
        even[i][m - i] -= stencil[m];
        odd[i][m - i] += stencil[m];
      }
    }
    double[] whole = ones();
    whole[0] = 0.5;
    return new Closure(true, new Fit(even, whole, ones()), odd, new double[SIZE][SIZE], scale);
  }

  /**
   * Returns a closure for any medium, fitted to waves that travel or decay with depth.
   *
   * @param level whether the vertical stress is zero on the surface, which then needs no d/dz of uz
   */
  static Closure fitted(double[] stencil, double scale, boolean level) {
    Fit slopes = fit(stencil, -1, ones(), ones());
    double[][] ofZ = Arrays.stream(slopes.matrix()).map(double[]::clone).toArray(double[][]::new);
    double[] surface = oneSided(-0.5, 0, 3).weights();
    for (int i = 0; i < SIZE; i++) {
      ofZ[i][0] = level ? 0 : ofZ[i][0] + (i < surface.length ? surface[i] : 0);
    }
    double[][] between = fit(HALFWAY, 1, slopes.whole(), slopes.half()).matrix();
    return new Closure(false, slopes, ofZ, between, scale);
  }

  /** Returns the weights of d/dz in one part of a step. */
  float[] slope(Wavefield.Terms terms, int row) {
    float[][] onWhole = terms.halfX() == 0 ? slopeOfZ : forceOnX;
    float[][] onHalf = terms.halfX() == 0 ? forceOnZ : slopeOfX;
    return (terms.halfZ() == 0 ? onWhole : onHalf)[row];
  }

  /** Returns a row's share in the integral over depth. */
  double weight(int row, boolean between) {
    return row >= ROWS ? 1 : between ? half[row] : whole[row];
  }

  /** Returns the norm of the unscaled difference of uz, by power iteration. */
  double norm() {
    double[] x = IntStream.range(0, SIZE).mapToDouble(i -> i % 2 == 0 ? 1 : -1).toArray();
    double growth = 0;
    for (int pass = 0; pass < 200; pass++) {
      double[] next = new double[SIZE];
      for (int j = 0; j < SIZE; j++) {
        double slope = 0;
        for (int i = 0; i < SIZE; i++) {
          slope += ofZ[i][j] * x[i] / whole[j];
        }
        for (int i = 0; i < SIZE; i++) {
          next[i] += ofZ[i][j] * slope / half[i];
        }
      }
      double peak = Arrays.stream(next).map(Math::abs).max().orElseThrow();
      Arrays.setAll(x, i -> next[i] / peak);
      growth = peak;
    }
    return Math.sqrt(growth);
  }

  /** Returns the weights that best give a smooth field at a position from some rows alone. */
  static Sinc oneSided(double position, int first, int end) {
    int count = end - first;
    double[][] among = new double[count][count];
    double[] with = new double[count];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j <= i; j++) {
        among[i][j] = likeness(i - j) + (i == j ? 1e-7 : 0);
      }
      with[i] = likeness(first + i - position);
    }
    return new Sinc(first, new Cholesky(among).solve(with));
  }

  /** The covariance of a field with a Gaussian spectrum and any mean. */
  private static double likeness(double distance) {
    return 100 + StrictMath.exp(-distance * distance / 30);
  }

  /**
   * Fits the corner of a matrix from whole to half rows, times the half rows' weights, so that both
   * it and its transpose do what the stencil would. A difference, whose sign is -1, also moves the
   * weights.
   */
  private static Fit fit(double[] stencil, int sign, double[] whole, double[] half) {
    double[][] matrix = interior(stencil, sign);
    int corner = ROWS * ROWS;
    int unknowns = corner + 2 * ROWS;
    double[][] normal = new double[unknowns][unknowns];
    double[] right = new double[unknowns];
    for (Wave wave : waves()) {
      for (int equation = 0; equation < 2 * ROWS; equation++) {
        int i = equation % ROWS;
        boolean onHalf = equation < ROWS;
        double target = 0;
        for (int m = 0; m < stencil.length; m++) {
          double z = onHalf ? i + 0.5 : i;
          target +=
              stencil[m]
                  * (wave.at().applyAsDouble(z + m + 0.5)
                      + sign * wave.at().applyAsDouble(z - m - 0.5));
        }
        double[] row = new double[unknowns];
        row[corner + equation] = sign < 0 ? -target : 0;
        // Summation by parts leaves the value on the surface over.
        double residual = sign < 0 && equation == ROWS ? wave.at().applyAsDouble(0) : 0;
        residual += (onHalf ? half[i] : whole[i]) * target;
        for (int j = 0; j < REACH; j++) {
          double value =
              onHalf ? wave.at().applyAsDouble(j) : sign * wave.at().applyAsDouble(j + 0.5);
          residual -= value * (onHalf ? matrix[i][j] : matrix[j][i]);
          if (j < ROWS) {
            row[onHalf ? i * ROWS + j : j * ROWS + i] = value;
          }
        }
        double weight = wave.weight() * wave.weight();
        for (int m = 0; m < unknowns; m++) {
          right[m] += weight * row[m] * residual;
          for (int n = 0; n <= m && row[m] != 0; n++) {
            normal[m][n] += weight * row[m] * row[n];
          }
        }
      }
    }
    for (int m = 0; m < unknowns; m++) {
      normal[m][m] += 1e-4;
    }
    double[] change = new Cholesky(normal).solve(right);
    Fit fit = new Fit(matrix, whole.clone(), half.clone());
    for (int i = 0; i < ROWS; i++) {
      for (int j = 0; j < ROWS; j++) {
        matrix[i][j] += change[i * ROWS + j];
      }
      fit.half()[i] += change[corner + i];
      fit.whole()[i] += change[corner + ROWS + i];
    }
    return fit;
  }

  /** Long waves count most, as they carry most of the energy and the smallest strains. */
  private static List<Wave> waves() {
    List<Wave> waves = new ArrayList<>(List.of(new Wave(z -> 1, 1000)));
    for (int n = 0; n < 12; n++) {
      double k = BAND * (n + 0.5) / 12;
      double weight = BAND * BAND / (4 * k * k);
      waves.add(new Wave(z -> StrictMath.cos(k * z), weight));
      waves.add(new Wave(z -> StrictMath.sin(k * z), weight));
      waves.add(new Wave(z -> StrictMath.exp(-k * z), weight));
    }
    return waves;
  }

  /** Returns a stencil from whole to half rows, cut off at the surface. */
  private static double[][] interior(double[] stencil, int sign) {
    double[][] matrix = new double[SIZE][SIZE];
    for (int i = 0; i < SIZE; i++) {
      for (int j = Math.max(0, i + 1 - stencil.length);
          j < Math.min(SIZE, i + 1 + stencil.length);
          j++) {
        matrix[i][j] = j > i ? stencil[j - i - 1] : sign * stencil[i - j];
      }
    }
    return matrix;
  }

  private static double[] halfway() {
    double[] sinc = Sinc.at(0.5).weights();
    double sum = Arrays.stream(sinc).sum();
    return Arrays.stream(sinc).skip(Sinc.HALF_WIDTH).map(weight -> weight / sum).toArray();
  }

  private static double[] ones() {
    double[] ones = new double[SIZE];
    Arrays.fill(ones, 1);
    return ones;
  }

  private interface Entry {
    double at(int row, int column);
  }

  private static float[][] rows(Entry entry) {
    float[][] rows = new float[ROWS][REACH];
    for (int i = 0; i < ROWS; i++) {
      for (int j = 0; j < REACH; j++) {
        rows[i][j] = (float) entry.at(i, j);
      }
    }
    return rows;
  }
}
