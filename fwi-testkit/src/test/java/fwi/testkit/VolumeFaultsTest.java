package fwi.testkit;

import static fwi.testkit.Verdicts.assertBreaks;
import static fwi.testkit.Verdicts.assertKeeps;
import static org.assertj.core.api.Assertions.assertThat;

import fwi.api.Capability;
import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Gradient;
import fwi.api.Grid;
import fwi.api.Misfit;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Preconditioner;
import fwi.api.Progress;
import fwi.api.Regularizer;
import fwi.api.Stage;
import fwi.api.Strategy;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Providers that claim three dimensions, each sound and then with a fault that 2D cannot show. */
class VolumeFaultsTest {
  private static final String LAW = "three-dimensions";

  private interface InVolume extends Planted {
    @Override
    default Set<Capability> capabilities() {
      return Set.of(Capability.THREE_DIMENSIONS);
    }
  }

  private static int plane(Grid grid) {
    return grid.ny() * grid.nx();
  }

  /** Returns D'D field, where D takes the difference to the node that lies some places on. */
  private static double[] roughness(double[] field, int step) {
    double[] result = new double[field.length];
    for (int i = 0; i + step < field.length; i++) {
      result[i] += field[i] - field[i + step];
      result[i + step] -= field[i] - field[i + step];
    }
    return result;
  }

  private record Vertical(ToIntFunction<Grid> below, ToIntFunction<Grid> divisor)
      implements Regularizer, InVolume {
    @Override
    public Penalty prepare(ModelSpace space, Context context) {
      return model -> {
        double[] slope = roughness(model.velocity(), below.applyAsInt(model.grid()));
        double value = Numbers.dot(model.velocity(), slope) / 2;
        return Gradient.of(value / divisor.applyAsInt(model.grid()), slope);
      };
    }
  }

  private record Sharpening(ToIntFunction<Grid> below) implements Preconditioner, InVolume {
    @Override
    public UnaryOperator<double[]> prepare(ModelSpace space, Context context) {
      return field -> Numbers.plus(field, 1, roughness(field, below.applyAsInt(space.grid())));
    }
  }

  private record Restart(UnaryOperator<Model> start) implements Strategy, InVolume {
    @Override
    public Optional<Stage> next(Progress progress, Context context) {
      return progress.stages() > 0
          ? Optional.empty()
          : Optional.of(
              Stage.create().withIterations(5).startingFrom(start.apply(progress.model())));
    }
  }

  private record Weighted(ToDoubleBiFunction<Gather, Integer> weight, boolean isTraceWise)
      implements Misfit, Planted {
    @Override
    public Comparison against(Gather observed, Context context) {
      return synthetic -> {
        double[][] slope = synthetic.zeros();
        double value = 0;
        for (int r = 0; r < slope.length; r++) {
          double[] residual = Numbers.plus(synthetic.trace(r), -1, observed.trace(r));
          slope[r] = Numbers.times(weight.applyAsDouble(observed, r), residual);
          value += Numbers.dot(slope[r], residual) / 2;
        }
        return Evaluation.of(value, slope);
      };
    }
  }

  @Test
  void aRegularizerThatForgetsTheLines() {
    assertKeeps(laws(new Vertical(VolumeFaultsTest::plane, grid -> 1)), LAW);
    List<Law> flat = laws(new Vertical(Grid::nx, grid -> 1));
    assertKeeps(flat, "derivative");
    assertBreaks(flat, LAW, "i + ny nx");
    assertBreaks(
        laws(new Vertical(VolumeFaultsTest::plane, Grid::ny)),
        LAW,
        "On 7 x 4 x 6 nodes",
        "4 times the true");
  }

  @Test
  void aPreconditionerThatForgetsTheLines() {
    Preconditioner sound = new Sharpening(VolumeFaultsTest::plane);
    assertKeeps(Laws.ofPreconditioner(sound, Context.of(sound), 1), LAW);
    Preconditioner flat = new Sharpening(Grid::nx);
    assertBreaks(Laws.ofPreconditioner(flat, Context.of(flat), 1), LAW, "i + ny nx");
  }

  @Test
  void aStrategyThatStartsFromASection() {
    Strategy sound = new Restart(model -> model);
    assertKeeps(Laws.ofStrategy(sound, Context.of(sound), 1), LAW);
    Strategy flat =
        new Restart(
            model -> Model.constant(Grid.of(model.grid().nz(), model.grid().nx(), 60, 80), 2000));
    assertBreaks(Laws.ofStrategy(flat, Context.of(flat), 1), LAW, "and not the run's grid");
  }

  @Test
  void aMisfitThatCountsItsTracesIsNotTraceWise() {
    assertKeeps(laws(new Weighted((gather, r) -> gather.shot().offset(r), true)), "trace-wise");
    assertBreaks(laws(new Weighted((gather, r) -> 1 + r, true)), "trace-wise", "another order");
    assertThat(laws(new Weighted((gather, r) -> 1 + r, false)))
        .extracting(Law::name)
        .doesNotContain("trace-wise");
  }

  private static List<Law> laws(Regularizer regularizer) {
    return Laws.ofRegularizer(regularizer, Context.of(regularizer), 1);
  }

  private static List<Law> laws(Misfit misfit) {
    return Laws.ofMisfit(misfit, Context.of(misfit), 1);
  }
}
