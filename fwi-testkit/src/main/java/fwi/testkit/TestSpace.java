package fwi.testkit;

import fwi.api.Capability;
import fwi.api.Context;
import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Plugin;
import fwi.api.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A model space to test with: velocity that rises with depth, below a frozen top. The cells are not
 * square and the grid is not, so that neither can be assumed.
 *
 * @param slope how much the starting velocity rises from top to bottom, in m/s
 * @param dimming how many times e the illumination falls from top to bottom
 */
record TestSpace(Grid grid, double slope, int frozenRows, double maxVelocity, double dimming) {
  static final double MIN_VELOCITY = 1400;

  /** Prepares a provider for a space. */
  interface Preparer<P, B> {
    B prepare(P provider, ModelSpace space, Context context);
  }

  static TestSpace standard() {
    return new TestSpace(
        Grid.of(12, 17, 40, 50).withOrigin(Position.ofXz(-100, 20)), 900, 2, 4000, 3);
  }

  TestSpace with(Grid other) {
    return new TestSpace(other, slope, Math.min(frozenRows, other.nz() - 1), maxVelocity, dimming);
  }

  /** Returns a new space, so that a provider that writes to it spoils no other test. */
  ModelSpace space() {
    BitSet frozen = new BitSet();
    frozen.set(0, firstFree());
    double[] energy = new double[grid.size()];
    Arrays.setAll(
        energy, i -> 3e-7 * Math.exp(-dimming * depth(i)) * (2 + Math.sin(i % grid.nx())));
    return ModelSpace.of(initial(), MIN_VELOCITY, maxVelocity)
        .withFrozen(frozen)
        .withIllumination(() -> energy);
  }

  /** Returns the index of the first node that is not frozen. None after it is. */
  int firstFree() {
    return frozenRows * grid.ny() * grid.nx();
  }

  Model initial() {
    double[] velocity = new double[grid.size()];
    Arrays.setAll(velocity, i -> 1800 + slope * depth(i));
    return Model.of(grid, velocity);
  }

  /**
   * Returns the start with a fast block, and noise that breaks the ties of a penalty with kinks.
   */
  Model rough(long seed) {
    double[] velocity = Numbers.plus(initial().velocity(), 30, noise(seed));
    for (int i = firstFree(); i < velocity.length; i++) {
      velocity[i] += Math.abs(depth(i) - 0.5) < 0.2 && 2 * (i % grid.nx()) < grid.nx() ? 400 : 0;
    }
    return Model.of(grid, velocity);
  }

  /** Returns white noise on the free nodes. */
  double[] noise(long seed) {
    double[] field = Numbers.noise(new Random(seed), grid.size());
    Arrays.fill(field, 0, firstFree(), 0);
    return field;
  }

  /** Returns a node's depth, from 0 at the top to nearly 1. */
  double depth(int node) {
    return (double) (node - node % (grid.ny() * grid.nx())) / grid.size();
  }

  String place(int node) {
    String line = grid.is3d() ? ", line " + node / grid.nx() % grid.ny() : "";
    return "row " + node / grid.nx() / grid.ny() + line + ", column " + node % grid.nx();
  }

  /** Demands a finite value for each node. */
  double[] checked(String what, double[] field) {
    Violation.unless(
        field.length == grid.size(), what + " has " + field.length + " values for " + grid + ".");
    return ArrayCalls.finite(what, field, this::place);
  }

  /** Demands that a provider has left a space from {@link #space} as it was. */
  void requireUnchanged(ModelSpace used) {
    Violation.unless(
        Arrays.equals(used.initial().velocity(), initial().velocity()),
        "The starting model was changed. Copy velocity() before you work on it.");
    Violation.unless(
        Arrays.equals(used.illumination(), space().illumination()),
        "The illumination was changed. Copy it before you work on it.");
  }

  /**
   * Returns some rules, and if a provider claims three dimensions, the law for those.
   *
   * @param test tries a 3D space whose sides and spacings all differ
   * @param map gives what the provider makes of a field in a space
   */
  static List<Rule> withVolume(
      List<Rule> rules,
      Plugin provider,
      long seed,
      Consumer<TestSpace> test,
      BiFunction<TestSpace, double[], double[]> map) {
    if (!provider.capabilities().contains(Capability.THREE_DIMENSIONS)) {
      return rules;
    }
    TestSpace volume =
        standard().with(Grid.of(7, 4, 6, 40, 70, 50).withOrigin(Position.ofXyz(-100, 300, 20)));
    Runnable law =
        () -> {
          Violation.within("On " + volume.grid(), () -> test.accept(volume));
          extruded(seed, map);
        };
    List<Rule> all = new ArrayList<>(rules);
    all.add(
        Rule.plain(
            "three-dimensions",
            "keeps its laws in 3D, and agrees with 2D where nothing varies with y",
            law));
    return all;
  }

  /** An index that forgets the lines can keep every other law, but not this one. */
  private static void extruded(long seed, BiFunction<TestSpace, double[], double[]> map) {
    TestSpace flat = standard();
    Grid section = flat.grid();
    int nx = section.nx();
    Grid grid =
        Grid.of(section.nz(), 9, nx, section.dz(), section.dx(), section.dx())
            .withOrigin(section.origin());
    double[] field = flat.noise(seed);
    double[] repeated = new double[grid.size()];
    Arrays.setAll(repeated, i -> field[i / (grid.ny() * nx) * nx + i % nx]);
    double[] expected = Arrays.copyOfRange(map.apply(flat, field), flat.firstFree(), field.length);
    double[] whole = Violation.during("On " + grid, () -> map.apply(flat.with(grid), repeated));
    double[] line = new double[expected.length];
    Arrays.setAll(line, i -> whole[grid.node(flat.frozenRows() + i / nx, grid.ny() / 2, i % nx)]);
    double error = Numbers.distance(unit(line), unit(expected));
    Violation.unless(
        error <= 0.1,
        "Where nothing varies with y, the middle line and the 2D result, each scaled to length one, are %s apart. Is the node below taken as i + nx, and not i + ny nx? Use Grid.node."
            .formatted(Numbers.percent(error)));
  }

  private static double[] unit(double[] field) {
    double peak = Numbers.peak(field);
    double[] scaled = peak == 0 ? field : Numbers.times(1 / peak, field);
    return peak == 0 ? field : Numbers.times(1 / Numbers.norm(scaled), scaled);
  }

  /** Returns the law that a test passes or is refused on grids down to one node. */
  static Rule oddShapes(Consumer<TestSpace> test) {
    return Rule.plain(
        "odd-shapes",
        "takes any grid, or refuses it clearly",
        () -> {
          for (int[] shape : new int[][] {{19, 4}, {1, 9}, {9, 1}, {2, 2}, {1, 1}}) {
            TestSpace odd = standard().with(Grid.of(shape[0], shape[1], 25, 10));
            Violation.unlessRefused("On " + odd.grid(), () -> test.accept(odd));
          }
        });
  }

  /**
   * Looks for kept state while each part of the space changes in turn.
   *
   * @param argument names what a call takes
   * @param use makes a call in a space, with an argument that a number chooses
   */
  static <P extends Plugin, B> String keptState(
      Class<P> kind,
      P provider,
      Context context,
      Preparer<P, B> preparer,
      String argument,
      BiFunction<TestSpace, Integer, Function<B, double[][]>> use) {
    TestSpace first = standard();
    Grid grid = first.grid();
    Grid finer = Grid.of(grid.nz(), grid.nx(), 30, 20).withOrigin(grid.origin());
    Grid turned = Grid.of(grid.nx(), grid.nz(), 30, 20).withOrigin(grid.origin());
    Map<String, TestSpace> changes = new LinkedHashMap<>();
    changes.put("the starting model", new TestSpace(grid, 500, 2, 4000, 3));
    changes.put("the frozen nodes", new TestSpace(grid, 500, 3, 4000, 3));
    changes.put("the bounds", new TestSpace(grid, 500, 3, 3500, 3));
    changes.put("the illumination", new TestSpace(grid, 500, 3, 3500, 5));
    changes.put("the grid's spacing", new TestSpace(finer, 500, 3, 3500, 5));
    changes.put("the grid's shape", new TestSpace(turned, 500, 3, 3500, 5));
    Function<TestSpace, BiFunction<P, Context, B>> prepare =
        test -> (instance, given) -> preparer.prepare(instance, test.space(), given);
    KeptState<P, B> state =
        new KeptState<>(kind, provider, context, prepare.apply(first), use.apply(first, 0))
            .using(argument, use.apply(first, 1));
    changes.forEach(
        (change, test) -> state.preparing(change, prepare.apply(test), use.apply(test, 1)));
    return state.check();
  }
}
