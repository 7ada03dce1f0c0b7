package fwi.testkit;

import static fwi.api.Capability.DENSITY;
import static fwi.api.Capability.FORCE_SOURCES;
import static fwi.api.Capability.PARTICLE_VELOCITY;
import static fwi.api.Capability.SHEAR_WAVES;
import static fwi.api.Capability.SIMULTANEOUS_SOURCES;
import static fwi.api.Capability.SOURCE_DELAYS;
import static fwi.api.Capability.SOURCE_WAVELETS;
import static fwi.api.Capability.THREE_DIMENSIONS;
import static fwi.api.Capability.TOPOGRAPHY;
import static fwi.testkit.Numbers.percent;
import static fwi.testkit.TestSurvey.FORCES;
import static fwi.testkit.TestSurvey.GRID;
import static fwi.testkit.TestSurvey.VELOCITY;
import static fwi.testkit.TestSurvey.fired;
import static fwi.testkit.Trial.EXACT;
import static fwi.testkit.Trial.SAME;
import static fwi.testkit.Trial.require;

import fwi.api.Capability;
import fwi.api.Component;
import fwi.api.Grid;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.Position;
import fwi.api.Propagator.Solver;
import fwi.api.Shot;
import fwi.api.SourceType;
import fwi.api.Topography;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * What a propagator promises with each of its capabilities. Only those that it claims are tried.
 */
final class CapabilityLaws {
  private static final List<Component> VELOCITIES = List.of(Component.VX, Component.VZ);

  private final Trial trial;

  /** The exact solutions here know no free surface. */
  private final Trial unbounded;

  private final Shot shot;
  private final long seed;
  private final Model uniform = Model.constant(GRID, VELOCITY);

  CapabilityLaws(Trial trial, long seed) {
    this.trial = trial;
    this.unbounded = trial.withSurface(false);
    this.shot = TestSurvey.shot(seed);
    this.seed = seed;
  }

  List<Rule> rules() {
    StationLaws stations = new StationLaws(trial, shot);
    List<Rule> rules = new ArrayList<>();
    add(
        rules,
        "sources",
        "sources add up, each with its own delay and wavelet",
        stations::sources,
        SOURCE_DELAYS,
        SOURCE_WAVELETS,
        SIMULTANEOUS_SOURCES);
    add(
        rules,
        "density",
        "only a contrast in density changes the pressure",
        this::density,
        DENSITY);
    add(rules, "shear-waves", "a solid matches the exact solution", this::shear, SHEAR_WAVES);
    add(
        rules,
        "forces",
        "a force is in newtons for each metre of line",
        stations::forces,
        FORCE_SOURCES);
    add(
        rules,
        "particle-velocity",
        "vx and vz are in m/s, and z points down",
        stations::velocities,
        PARTICLE_VELOCITY);
    add(
        rules,
        "topography",
        "the free surface lies where it is given",
        this::topography,
        TOPOGRAPHY);
    add(
        rules,
        "all-gradients",
        "each parameter's gradient matches differences",
        this::gradients,
        DENSITY,
        SHEAR_WAVES,
        FORCE_SOURCES,
        PARTICLE_VELOCITY,
        TOPOGRAPHY);
    add(
        rules,
        "three-dimensions",
        "a point source matches the exact solution, with its gradient",
        this::volume,
        THREE_DIMENSIONS);
    return rules;
  }

  /** Adds a law, which returns its largest error, if any of some capabilities is claimed. */
  private void add(
      List<Rule> rules, String name, String statement, Supplier<Double> test, Capability... any) {
    if (Arrays.stream(any).anyMatch(trial::claims)) {
      rules.add(new Rule(name, statement, () -> "error " + Numbers.rough(test.get())));
    }
  }

  /**
   * Where only the density changes, a wave is reflected by R = (below - above) / (below + above) at
   * every angle, and 1 + R of it passes.
   */
  private double density() {
    Medium medium = TestSurvey.withDensity(trial.fluid());
    double[] layers = TestSurvey.field((x, z) -> z < 0.5 ? 1000 : 2500);
    double level = (GRID.z(0) + GRID.z(GRID.nz() - 1)) / 2;
    double[] plain = unbounded.simulate(medium, uniform, shot);
    double[] scattered =
        Numbers.plus(
            unbounded.simulate(medium, uniform.with(Parameter.DENSITY, layers), shot), -1, plain);
    double[] exact =
        Exact.record(
            shot,
            r -> {
              Position at = shot.receivers().get(r);
              Position from = at.z() < level ? Exact.mirrored(shot.source(), level) : shot.source();
              return Numbers.times(1500 / 3500.0, Exact.pressure(from.distanceTo(at), 0));
            });
    return Math.max(
        require(
            plain,
            Exact.record(shot, r -> Exact.ofExplosion(shot, r, 0)),
            EXACT,
            "In a constant density, the record",
            "the exact one without a density",
            "Is the source scaled by the density where it stands?"),
        require(
            scattered,
            exact,
            EXACT,
            "What a step in density from 1000 to 2500 kg/m3 adds to the record",
            "the exact echo",
            "Is the density ignored, swapped with its inverse, or taken half a cell off?"));
  }

  /** An explosion in a uniform solid makes no S wave, so only a force can time one. */
  private double shear() {
    Medium medium = trial.richest();
    Model floor = uniform.with(Parameter.VS, TestSurvey.field((x, z) -> z < 0.5 ? 0 : 1400));
    double change =
        Numbers.error(
            unbounded.simulate(medium, floor, shot), unbounded.simulate(medium, uniform, shot));
    Violation.unless(
        change > SAME,
        "A solid floor changes the record in a fluid by only %s. Is the S velocity ignored?"
            .formatted(percent(change)));
    if (!trial.claims(FORCE_SOURCES, PARTICLE_VELOCITY, DENSITY)) {
      return 0;
    }
    Model solid = Model.constant(GRID, 2400).with(Parameter.VS, Numbers.filled(GRID.size(), 1500));
    double worst = 0;
    for (SourceType force : FORCES) {
      Shot pushed = fired(force, shot).recording(VELOCITIES);
      double[] exact =
          Exact.record(pushed, r -> Exact.velocityOfForce(pushed, r, 2400, 1500, Trial.DENSITY));
      worst =
          Math.max(
              worst,
              require(
                  unbounded.simulate(medium, solid, pushed),
                  exact,
                  EXACT,
                  "In a uniform solid, the record of " + force,
                  "the exact one",
                  "Is mu = density vs^2, and lambda = density vp^2 - 2 mu?"));
    }
    return worst;
  }

  /** A plane free surface adds a mirrored source of the opposite sign, whatever its slope. */
  private double topography() {
    Trial free = trial.withSurface(true);
    Topography ramp = TestSurvey.ramp();
    Position source = shot.source();
    double slope = ramp.z(source.x() + 1) - ramp.z(source.x());
    double twice = 2 * (source.z() - ramp.z(source.x())) / (1 + slope * slope);
    Position image = Position.ofXz(source.x() + slope * twice, source.z() - twice);
    double[] direct = Exact.record(shot, r -> Exact.ofExplosion(shot, r, 0));
    double[] ghost =
        Exact.record(shot, r -> Exact.pressure(image.distanceTo(shot.receivers().get(r)), 0));
    double[] actual = free.simulate(trial.fluid().withTopography(ramp), uniform, shot);
    // Half a cell of stairs turns the echo's phase by a third of a radian.
    double worst =
        require(
            Numbers.plus(direct, -1, actual),
            ghost,
            3 * EXACT,
            "The echo from a sloping surface",
            "the exact one",
            "Is the topography ignored, or read without the grid's origin, or is the pressure not zero on it?");
    if (!trial.hasSurfaceOption()) {
      return worst;
    }
    int air = 4;
    Position corner = Position.ofXz(GRID.x(0), GRID.z(air));
    Model whole = TestSurvey.varied(trial.richest());
    Model ground =
        Model.constant(
            Grid.of(GRID.nz() - air, GRID.nx(), GRID.dz(), GRID.dx()).withOrigin(corner), 1);
    for (Parameter parameter : whole.parameters()) {
      ground =
          ground.with(
              parameter, Arrays.copyOfRange(whole.get(parameter), air * GRID.nx(), GRID.size()));
    }
    Medium level = trial.richest().withTopography(Topography.through(List.of(corner)));
    return Math.max(
        worst,
        require(
            free.simulate(level, whole, shot),
            free.simulate(trial.richest(), ground, shot),
            EXACT / 2,
            "Under a level topography, the record",
            "that in a model whose top row lies there",
            "Is the surface a row off, or does the air carry waves?"));
  }

  /** Each type of source and each component has its own terms in the gradient. */
  private double gradients() {
    Medium medium = trial.richest().inverting(trial.richest().parameters());
    boolean hilly = trial.claims(TOPOGRAPHY);
    List<Component> components =
        trial.claims(PARTICLE_VELOCITY) ? List.of(Component.values()) : List.of(Component.PRESSURE);
    double worst = gradients(trial, medium, shot.recording(components));
    if (hilly || trial.claims(FORCE_SOURCES)) {
      Shot other = trial.claims(FORCE_SOURCES) ? fired(SourceType.FORCE_Z, shot) : shot;
      worst =
          Math.max(
              worst,
              Violation.during(
                  "With "
                      + other.sources().get(0).type()
                      + (hilly ? " as the source, under a slope" : " as the source"),
                  () ->
                      hilly
                          ? gradients(
                              trial.withSurface(true),
                              medium.withTopography(TestSurvey.ramp()),
                              other)
                          : gradients(trial, medium, other)));
    }
    return worst;
  }

  private static double gradients(Trial trial, Medium medium, Shot shot) {
    try (Solver solver = trial.prepare(GRID, medium)) {
      Model model = TestSurvey.varied(medium);
      double[] observed =
          Trial.record(solver, model.withVelocity(Numbers.filled(GRID.size(), VELOCITY)), shot);
      return new GradientLaw(solver, shot, observed).check(model, medium.inverted());
    }
  }

  private double volume() {
    Grid grid = TestSurvey.VOLUME;
    Shot point = TestSurvey.shot3d(seed);
    Position image = Exact.mirrored(point.source(), grid.z(0));
    double[] direct =
        Exact.record(
            point, r -> Exact.pressure3d(point.source().distanceTo(point.receivers().get(r))));
    double[] ghost =
        Exact.record(point, r -> Exact.pressure3d(image.distanceTo(point.receivers().get(r))));
    try (Solver solver = trial.prepare(grid, trial.fluid())) {
      double[] actual = Trial.record(solver, trial.fluid(Model.constant(grid, VELOCITY)), point);
      double error =
          require(
              actual,
              Numbers.plus(direct, trial.freeSurface() ? -1 : 0, ghost),
              EXACT,
              "In 3D, the record",
              "the wavelet over 4 pi r",
              "Is the source divided by dx dy dz, are dx and dy swapped, or is the origin's y ignored?");
      Model varied =
          Model.of(grid, TestSurvey.field(grid, (x, y, z) -> 1880 + 300 * z + 60 * x + 120 * y));
      GradientLaw law = new GradientLaw(solver, point, actual);
      return Math.max(
          error,
          Violation.during("In 3D", () -> law.check(trial.fluid(varied), List.of(Parameter.VP))));
    }
  }
}
