package fwi.devtools;

import static fwi.api.Parameter.DENSITY;
import static fwi.api.Parameter.VS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import fwi.api.Capability;
import fwi.api.Component;
import fwi.api.Context;
import fwi.api.Gather;
import fwi.api.Gradient;
import fwi.api.Misfit;
import fwi.api.Model;
import fwi.api.Option;
import fwi.api.Parameter;
import fwi.api.Position;
import fwi.api.Propagator;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.SourceType;
import fwi.api.Topography;
import fwi.settings.Settings;
import fwi.settings.plugins.Kind;
import fwi.settings.plugins.Providers;
import fwi.testkit.Laws;
import fwi.testkit.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each case puts one fault between the kit and a built-in propagator, which keeps every law. */
class CapabilityFaultsTest {
  private static final Providers PROVIDERS = Providers.discover(Settings.empty());

  /** Changes the values of one type on their way to the solver, or back. */
  private record Fault<T>(Class<T> type, UnaryOperator<T> change) {
    @SuppressWarnings("unchecked") // A value is changed only into another of its own final class.
    <V> V on(V value) {
      return type.isInstance(value) ? (V) change.apply(type.cast(value)) : value;
    }
  }

  private record Tampered(Propagator sound, Fault<?> fault) implements Propagator {
    @Override
    public String name() {
      return "planted";
    }

    @Override
    public String description() {
      return "A propagator with one fault";
    }

    @Override
    public List<Option<?>> options() {
      return sound.options();
    }

    @Override
    public Set<Capability> capabilities() {
      return sound.capabilities();
    }

    @Override
    public Solver prepare(Setup setup, Context context) {
      Solver solver = sound.prepare(fault.on(setup), context);
      return new Solver() {
        @Override
        public Gather simulate(Model model, Shot shot) {
          Gather gather = solver.simulate(fault.on(model), fault.on(shot));
          return fault.on(Gather.of(shot, gather.interval(), gather.traces()));
        }

        @Override
        public Gradient gradient(Model model, Shot shot, Misfit.Comparison misfit) {
          return fault.on(solver.gradient(model, shot, misfit));
        }

        @Override
        public void close() {
          solver.close();
        }
      };
    }
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(
            "acoustic",
            "sources",
            "a delay for each source",
            new Fault<>(Shot.class, shot -> Shot.of(shot.source(), shot.receivers()))),
        arguments("acoustic", "density", "density ignored", model(DENSITY, rho -> 1300)),
        arguments(
            "acoustic", "density", "times the exact echo", model(DENSITY, rho -> 2.5e6 / rho)),
        arguments("elastic", "shear-waves", "S velocity ignored", model(VS, vs -> 0)),
        arguments("elastic", "shear-waves", "In a uniform solid", model(VS, vs -> 0.98 * vs)),
        arguments(
            "elastic",
            "forces",
            "force-z point down",
            traces((shot, r) -> type(shot) == SourceType.FORCE_Z ? -1 : 1)),
        arguments(
            "elastic", "forces", "swapped", traces((shot, r) -> 1 + shot.source().z() / 5000)),
        arguments(
            "elastic",
            "particle-velocity",
            "vz is -",
            traces((shot, r) -> shot.component(r) == Component.VZ ? -1 : 1)),
        arguments(
            "elastic",
            "particle-velocity",
            "an explosion's vx",
            new Fault<>(Shot.class, shot -> shot.withReceivers(shot.receivers()))),
        arguments(
            "acoustic", "topography", "sloping surface", surface(p -> Position.ofXz(p.x(), 25))),
        arguments(
            "acoustic",
            "topography",
            "level topography",
            surface(p -> p.z() == 48 ? Position.ofXz(p.x(), 56) : p)),
        arguments("elastic", "all-gradients", "By vs: Along a lens", gradient(VS, 1.03)),
        arguments("acoustic", "all-gradients", "velocities held fixed", gradient(DENSITY, -1)),
        arguments("acoustic", "three-dimensions", "dx dy dz", traces((shot, r) -> 11)));
  }

  @ParameterizedTest(name = "{1}: {2}")
  @MethodSource("faults")
  void isCaught(String propagator, String law, String hint, Fault<?> fault) {
    Propagator sound =
        PROVIDERS.all(Kind.PROPAGATOR).stream()
            .filter(provider -> provider.name().equals(propagator))
            .findFirst()
            .orElseThrow()
            .plugin();
    Propagator planted = new Tampered(sound, fault);
    Verdict verdict =
        Laws.ofPropagator(planted, Context.of(planted), 1).stream()
            .filter(found -> found.name().equals(law))
            .findFirst()
            .orElseThrow()
            .check();
    assertThat(verdict.status()).isEqualTo(Verdict.Status.FAILED);
    assertThat(verdict.message()).contains(hint);
  }

  private static SourceType type(Shot shot) {
    return shot.sources().get(0).type();
  }

  private static Fault<Model> model(Parameter parameter, DoubleUnaryOperator change) {
    return new Fault<>(
        Model.class, m -> m.with(parameter, Arrays.stream(m.get(parameter)).map(change).toArray()));
  }

  private static Fault<Gradient> gradient(Parameter parameter, double factor) {
    return new Fault<>(Gradient.class, g -> g.with(parameter, times(factor, g.by(parameter))));
  }

  private static Fault<Gather> traces(ToDoubleBiFunction<Shot, Integer> factor) {
    return new Fault<>(
        Gather.class,
        gather -> {
          double[][] traces = new double[gather.traceCount()][];
          Arrays.setAll(
              traces, r -> times(factor.applyAsDouble(gather.shot(), r), gather.trace(r)));
          return gather.withTraces(traces);
        });
  }

  private static Fault<Setup> surface(UnaryOperator<Position> move) {
    return new Fault<>(
        Setup.class,
        setup ->
            setup
                .medium()
                .topography()
                .map(given -> Topography.through(given.points().stream().map(move).toList()))
                .map(
                    moved ->
                        Setup.of(
                            setup.grid(),
                            setup.medium().withTopography(moved),
                            setup.wavelet(),
                            setup.record()))
                .orElse(setup));
  }

  private static double[] times(double factor, double[] values) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }
}
