package fwi.testkit;

import static fwi.testkit.Numbers.text;

import fwi.api.Context;
import fwi.api.ModelSpace;
import fwi.api.Preconditioner;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What every preconditioner promises. The grid is small enough to write out the whole matrix, since
 * random vectors miss a negative direction that hides among many positive ones.
 */
final class PreconditionerLaws {
  /** Of the matrix's norm. A Gaussian that is cut at four sigmas stays within it. */
  private static final double NEGATIVE = 1e-4;

  private final Preconditioner preconditioner;
  private final Context context;
  private final long seed;
  private final TestSpace standard = TestSpace.standard();

  PreconditionerLaws(Preconditioner preconditioner, Context context, long seed) {
    this.preconditioner = preconditioner;
    this.context = context;
    this.seed = seed;
  }

  List<Rule> rules() {
    List<Rule> rules =
        List.of(
            new Rule("linear", "the result is linear in the field", this::linear),
            new Rule("symmetric", "x'Py equals y'Px", this::symmetric),
            Rule.plain(
                "positive",
                "x'Px is never below zero, and not always zero",
                () -> positive(standard)),
            Rule.plain("unlit-nodes", "finite where the illumination is zero", this::unlit),
            TestSpace.oddShapes(odd -> applyOnce(odd, odd.space())),
            Rule.plain("inputs-untouched", "never writes to a field or the model", this::untouched),
            new Rule("repeatable", "earlier calls change nothing", this::repeatable));
    return TestSpace.withVolume(
        rules,
        preconditioner,
        seed,
        volume -> {
          symmetric(volume);
          positive(volume);
        },
        (test, field) -> prepare(test, test.space()).apply(field));
  }

  /** Returns the map as a run uses it, with zeros on the frozen nodes. */
  private UnaryOperator<double[]> prepare(TestSpace test, ModelSpace space) {
    UnaryOperator<double[]> map = preconditioner.prepare(space, context);
    return field -> {
      double[] result = test.checked("The result", map.apply(field.clone())).clone();
      Arrays.fill(result, 0, test.firstFree(), 0);
      return result;
    };
  }

  private String linear() {
    UnaryOperator<double[]> map = prepare(standard, standard.space());
    return "error "
        + Numbers.rough(ArrayCalls.linear(map, standard.noise(seed), standard.noise(seed + 1)));
  }

  /** Returns what each free node gives to each, as [from][to]. */
  private double[][] matrix(TestSpace test) {
    UnaryOperator<double[]> map = prepare(test, test.space());
    int size = test.grid().size();
    double[][] columns = new double[size - test.firstFree()][];
    for (int i = 0; i < columns.length; i++) {
      double[] impulse = new double[size];
      impulse[test.firstFree() + i] = 1;
      columns[i] = Arrays.copyOfRange(map.apply(impulse), test.firstFree(), size);
    }
    return columns;
  }

  /** A frozen top would hide a wrong rule at that edge. */
  private String symmetric() {
    TestSpace open = new TestSpace(standard.grid(), 900, 0, 4000, 3);
    return "error " + Numbers.rough(Math.max(symmetric(standard), symmetric(open)));
  }

  private double symmetric(TestSpace test) {
    double[][] matrix = matrix(test);
    int n = matrix.length;
    double[] entries = Numbers.flat(matrix);
    double[] mirrored = new double[entries.length];
    Arrays.setAll(mirrored, k -> matrix[k % n][k / n]);
    int worst = Numbers.indexOfPeak(Numbers.plus(entries, -1, mirrored));
    double error = Numbers.distance(entries, mirrored);
    Violation.unless(
        error <= ArrayCalls.ROUNDING,
        "The node at %s gives %s to that at %s, but gets %s from it. Is a weight applied on one side of a smoother only (use W S W), or does the smoother repeat or renormalize at the edges (mirror it, or pad with zeros)?"
            .formatted(
                test.place(test.firstFree() + worst / n),
                text(entries[worst]),
                test.place(test.firstFree() + worst % n),
                text(mirrored[worst])));
    return error;
  }

  private void positive(TestSpace test) {
    double[][] matrix = matrix(test);
    int n = matrix.length;
    Violation.unless(
        Numbers.peak(Numbers.flat(matrix)) > 0,
        "The result is always zero, so no step can be made.");
    double[] scale = new double[n];
    for (int i = 0; i < n; i++) {
      Violation.unless(
          matrix[i][i] >= 0,
          "There is a negative direction: a one at %s comes back as %s, so a step could lead uphill. The optimizer supplies the minus sign."
              .formatted(test.place(test.firstFree() + i), text(matrix[i][i])));
      scale[i] = matrix[i][i] > 0 ? 1 / Math.sqrt(matrix[i][i]) : 1;
    }
    // A unit diagonal keeps the eigenvalues' signs, and lets nodes of small weight count too.
    double[][] unit = new double[n][n];
    double norm = 0;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        unit[i][j] = (matrix[i][j] + matrix[j][i]) / 2 * scale[i] * scale[j];
      }
      norm = Math.max(norm, Arrays.stream(unit[i]).map(Math::abs).sum());
    }
    double shift = NEGATIVE * norm;
    while (!isDefinite(unit, shift)) {
      shift *= 2;
    }
    Violation.unless(
        shift == NEGATIVE * norm,
        "There is a negative direction: x'Px falls to about -%s of its largest, so a step could lead uphill. A box or a kernel that is cut short has a spectrum that dips below zero: apply it twice, as S'S."
            .formatted(Numbers.rough(0.7 * shift / norm)));
  }

  /** Cholesky's factorization of A + shift I succeeds just when that is positive definite. */
  private static boolean isDefinite(double[][] matrix, double shift) {
    double[][] factor = new double[matrix.length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        factor[i][j] = (matrix[i][j] - Numbers.dot(factor[i], factor[j])) / factor[j][j];
      }
      double pivot = matrix[i][i] + shift - Numbers.dot(factor[i], factor[i]);
      if (pivot <= 0) {
        return false;
      }
      factor[i][i] = Math.sqrt(pivot);
    }
    return true;
  }

  private void unlit() {
    double[] energy = standard.space().illumination();
    Arrays.fill(energy, 3 * energy.length / 4, energy.length, 0);
    ModelSpace space = standard.space().withIllumination(() -> energy);
    Violation.within("With no energy in the deepest rows", () -> applyOnce(standard, space));
  }

  private void applyOnce(TestSpace test, ModelSpace space) {
    test.checked("The result", preconditioner.prepare(space, context).apply(test.noise(seed)));
  }

  private void untouched() {
    ModelSpace space = standard.space();
    UnaryOperator<double[]> map = preconditioner.prepare(space, context);
    ArrayCalls.untouched(
        field -> new double[][] {map.apply(field[0])}, new double[][] {standard.noise(seed)});
    standard.requireUnchanged(space);
  }

  private String repeatable() {
    UnaryOperator<double[]> once = preconditioner.prepare(standard.space(), context);
    ArrayCalls.repeatable(
        variant -> new double[][] {once.apply(standard.noise(seed + variant))}, 0, 1);
    return TestSpace.keptState(
        Preconditioner.class,
        preconditioner,
        context,
        Preconditioner::prepare,
        "the field",
        (test, variant) -> map -> new double[][] {map.apply(test.noise(seed + variant))});
  }
}
