package fwi.elastic;

import fwi.api.Gradient;
import fwi.api.Grid;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.Parameter;
import java.util.Arrays;
import java.util.Objects;

/**
 * A model on the padded mesh: the coefficients that follow from it, and the transposes of all the
 * steps between. Densities are averaged arithmetically and rigidities harmonically, so a fluid
 * slips along a solid, and an interface lies halfway between two nodes.
 */
final class Material {
  /** A rigidity below this, in the scheme's units, is that of a fluid. */
  private static final double LEAST_RIGIDITY = 1e-20;

  /** The free surface's closure for this model. */
  final Closure closure;

  /** No row above this has any rigidity. */
  final int firstSolidRow;

  /** No row below this has any fluid; it is -1 if none has. */
  final int lastFluidRow;

  private final Scheme scheme;
  private final Layout layout;
  private final Mesh mesh;
  private final Workspace space;
  private final int columns;

  /** The place between the model's rows from which each node takes its values. */
  private final float[] modelRows;

  /** Velocities in cells per step, and densities in the scheme's unit. */
  private final float[] vp;

  private final float[] vs;
  private final float[] density;

  /** Sets the workspace's coefficients. */
  Material(Scheme scheme, Workspace space, Model model) {
    this.scheme = scheme;
    this.space = space;
    layout = scheme.layout();
    mesh = scheme.mesh();
    columns = layout.columns;
    check(model);
    modelRows = modelRows(model);
    vp = onMesh(model, Parameter.VP, 0);
    vs = onMesh(model, Parameter.VS, 0);
    density = onMesh(model, Parameter.DENSITY, 1);
    int solid = 0;
    while (solid < vs.length && vs[solid] == 0) {
      solid++;
    }
    firstSolidRow = solid / columns;
    int fluid = vs.length - 1;
    while (fluid >= 0 && vs[fluid] > 0) {
      fluid--;
    }
    lastFluidRow = Math.floorDiv(fluid, columns);
    closure = firstSolidRow > 0 && !mesh.curved() ? scheme.forFluid() : scheme.forSolid();
    for (int row = 0; row < layout.rows; row++) {
      setCoefficients(row);
    }
  }

  /** Returns about the bytes that one takes, with its gradient. */
  static long bytes(Layout layout) {
    return 64L * layout.rows * layout.columns;
  }

  boolean fluid(int row, int column) {
    return vs[Math.min(row, layout.rows - 1) * columns + column] == 0;
  }

  double vs(int node) {
    return vs[node];
  }

  double density(int node) {
    return density[node];
  }

  /** Returns the square of the P velocity at each node, in cells per step. */
  float[] squaredVelocity() {
    float[] squares = new float[vp.length];
    for (int i = 0; i < squares.length; i++) {
      squares[i] = vp[i] * vp[i];
    }
    return squares;
  }

  /** Says whether the vertical stress is held at zero on a row, which changes its moduli. */
  boolean isLevelSurface(int row) {
    return row == 0 && layout.freeSurface && !mesh.curved();
  }

  /** Returns a row's share in the integral over depth. */
  double weight(int row, int half) {
    return layout.freeSurface ? closure.weight(row, half == 1) : 1;
  }

  /**
   * Returns the gradient from the workspace's sums.
   *
   * @param scale the derivative of the misfit by a coefficient, over its sum
   * @param byDensity what the sources add to the derivative by each node's density; overwritten
   */
  Gradient gradient(double value, double scale, double[] byDensity) {
    float[] data = space.data;
    double[] byVp = new double[vp.length];
    double[] byVs = new double[vp.length];
    for (int row = 0; row < layout.rows; row++) {
      double whole = scale * weight(row, 0);
      double half = scale * weight(row, 1);
      for (int column = 0; column < columns; column++) {
        int n = row * columns + column;
        int at = layout.node(row, column);
        int right = column + 1 < columns ? 1 : 0;
        int below = row + 1 < layout.rows ? columns : 0;
        double byP = whole * height(row, column) * data[space.byModulus + at];
        double byS = -2 * whole * height(row, column) * data[space.byLambda + at];
        if (isLevelSurface(row)) {
          double ratio = (double) vs[n] * vs[n] / (vp[n] * vp[n]);
          byS = byP * (4 - 8 * ratio);
          byP *= 4 * ratio * ratio;
        } else {
          byP -= byS / 2;
        }
        byVp[n] += 2 * byP * density[n] * vp[n];
        byVs[n] += 2 * byS * density[n] * vs[n];
        byDensity[n] += byP * vp[n] * vp[n] + byS * vs[n] * vs[n];
        double mean = meanRigidity(n, right, below);
        double byMean = half * height(row + 0.5, column + 0.5) * data[space.byRigidity + at];
        for (int corner = 0; corner < 4 && mean > 0; corner++) {
          int m = n + corner % 2 * right + corner / 2 * below;
          double byLogarithm = byMean * mean * mean / (4 * rigidity(m));
          byVs[m] += 2 * byLogarithm / vs[m];
          byDensity[m] += byLogarithm / density[m];
        }
        // These sums hold the force, which is the density times the acceleration.
        double alongX = whole * data[space.byMassX + at] / (density[n] + density[n + right]);
        double alongZ = half * data[space.byMassZ + at] / (density[n] + density[n + below]);
        byDensity[n] += alongX + alongZ;
        byDensity[n + right] += alongX;
        byDensity[n + below] += alongZ;
      }
    }
    Gradient gradient = null;
    for (Parameter parameter : scheme.setup().medium().inverted()) {
      double[] onMesh =
          switch (parameter) {
            case VP -> byVp;
            case VS -> byVs;
            case DENSITY -> byDensity;
          };
      double[] field = onModel(onMesh, unit(parameter));
      gradient =
          gradient == null ? Gradient.of(value, parameter, field) : gradient.with(parameter, field);
    }
    return Objects.requireNonNull(gradient);
  }

  /** Returns a field of the workspace at the model's nodes, from the nearest row; 0 in the air. */
  double[] nearest(int field) {
    Grid grid = layout.grid;
    double[] values = new double[grid.size()];
    for (int column = 0; column < grid.nx(); column++) {
      int row = 0;
      for (int i = 0; i < grid.nz(); i++) {
        while (mesh.z(row + 0.5, column) < grid.z(i)) {
          row++;
        }
        boolean air = grid.z(i) < mesh.z(0, column) - grid.dz() / 2;
        int at = field + layout.node(layout.top + row, layout.left + column);
        values[i * grid.nx() + column] = air ? 0 : space.data[at];
      }
    }
    return values;
  }

  private void setCoefficients(int row) {
    float[] data = space.data;
    int below = row + 1 < layout.rows ? columns : 0;
    for (int column = 0; column < columns; column++) {
      int n = row * columns + column;
      int at = layout.node(row, column);
      int right = column + 1 < columns ? 1 : 0;
      double height = height(row, column);
      double modulus = height * density[n] * vp[n] * vp[n];
      double lambda = modulus - 2 * height * rigidity(n);
      if (isLevelSurface(row)) {
        modulus = 4 * rigidity(n) * (1 - rigidity(n) / modulus);
        lambda = 0;
      }
      data[space.modulus + at] = (float) modulus;
      data[space.lambda + at] = (float) lambda;
      data[space.bulk + at] = (float) (modulus + lambda);
      double corner = height(row + 0.5, column + 0.5);
      data[space.rigidity + at] = (float) (corner * meanRigidity(n, right, below));
      double massX = height(row, column + 0.5) * (density[n] + density[n + right]) / 2;
      double massZ = height(row + 0.5, column) * (density[n] + density[n + below]) / 2;
      data[space.buoyancyX + at] = (float) (1 / massX);
      data[space.buoyancyZ + at] = (float) (1 / massZ);
      if (mesh.curved()) {
        int x = column - layout.left;
        int next = at + layout.fieldLength;
        data[space.squeeze + at] = (float) (1 / height);
        data[space.squeeze + next] = (float) (1 / corner);
        data[space.tilt + at] = (float) (mesh.slope(row, x) / height);
        data[space.tilt + next] = (float) (mesh.slope(row + 0.5, x + 0.5) / corner);
      }
    }
  }

  private double height(double row, double column) {
    return mesh.height(row - layout.top, column - layout.left);
  }

  private double rigidity(int node) {
    return (double) density[node] * vs[node] * vs[node];
  }

  private double meanRigidity(int n, int right, int below) {
    double above = 1 / rigidity(n) + 1 / rigidity(n + right);
    double mean = 4 / (above + 1 / rigidity(n + below) + 1 / rigidity(n + below + right));
    return mean < LEAST_RIGIDITY ? 0 : mean;
  }

  /** Returns what takes a parameter to the scheme's units. */
  private double unit(Parameter parameter) {
    return parameter == Parameter.DENSITY
        ? 1 / scheme.density()
        : scheme.timeAxis().dt() / scheme.cell();
  }

  private float[] modelRows(Model model) {
    float[] places = new float[layout.rows * columns];
    int nx = layout.grid.nx();
    double[] shear = scheme.setup().medium().has(Parameter.VS) ? model.get(Parameter.VS) : null;
    for (int n = 0; n < places.length; n++) {
      int column = modelColumn(n % columns);
      float place = (float) mesh.modelRow(n / columns - layout.top, column);
      int upper = ((int) place) * nx + column;
      // Between a fluid and a solid there is no soft solid.
      boolean shore =
          place % 1 > 0 && shear != null && (shear[upper] == 0) != (shear[upper + nx] == 0);
      places[n] = shore ? Math.round(place) : place;
    }
    return places;
  }

  private int modelColumn(int column) {
    return Math.max(0, Math.min(layout.grid.nx() - 1, column - layout.left));
  }

  private float[] onMesh(Model model, Parameter parameter, float otherwise) {
    float[] field = new float[modelRows.length];
    if (!scheme.setup().medium().has(parameter)) {
      Arrays.fill(field, otherwise);
      return field;
    }
    double[] values = model.get(parameter);
    double unit = unit(parameter);
    int nx = layout.grid.nx();
    for (int row = 0, n = 0; row < layout.rows; row++) {
      for (int column = 0; column < columns; column++, n++) {
        int upper = ((int) modelRows[n]) * nx + modelColumn(column);
        double part = modelRows[n] - (int) modelRows[n];
        double rise = part > 0 ? part * (values[upper + nx] - values[upper]) : 0;
        field[n] = (float) (unit * (values[upper] + rise));
      }
    }
    return field;
  }

  /** The transpose of {@link #onMesh}. */
  private double[] onModel(double[] field, double unit) {
    double[] values = new double[layout.grid.size()];
    int nx = layout.grid.nx();
    for (int row = 0, n = 0; row < layout.rows; row++) {
      for (int column = 0; column < columns; column++, n++) {
        int upper = ((int) modelRows[n]) * nx + modelColumn(column);
        double part = modelRows[n] - (int) modelRows[n];
        values[upper] += unit * (1 - part) * field[n];
        if (part > 0) {
          values[upper + nx] += unit * part * field[n];
        }
      }
    }
    return values;
  }

  /** Refuses what would be unstable. What lies in the air is never read. */
  private void check(Model model) {
    Grid grid = layout.grid;
    if (!model.grid().equals(grid)) {
      throw new IllegalArgumentException(model.grid() + " is not the setup's " + grid);
    }
    Medium medium = scheme.setup().medium();
    double fastest =
        scheme.setup().maxVelocity() * scheme.stabilityLimit() / scheme.timeAxis().dt();
    double[] p = model.velocity();
    for (Parameter parameter : medium.parameters()) {
      double[] values = model.get(parameter);
      for (int column = 0; column < grid.nx(); column++) {
        for (int row = (int) mesh.modelRow(0, column); row < grid.nz(); row++) {
          int i = row * grid.nx() + column;
          boolean possible =
              switch (parameter) {
                case VP -> values[i] > 0 && values[i] <= fastest;
                case VS -> values[i] >= 0 && values[i] < Math.sqrt(0.75) * p[i];
                case DENSITY -> values[i] > 0 && values[i] < Double.POSITIVE_INFINITY;
              };
          if (!possible) {
            throw new IllegalArgumentException(
                "A %s of %s %s is out of bounds".formatted(parameter, values[i], parameter.unit()));
          }
        }
      }
    }
  }
}
