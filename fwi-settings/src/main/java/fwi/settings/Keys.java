package fwi.settings;

import static fwi.settings.Key.Trait.OPTIONAL;
import static fwi.settings.Key.Trait.PATH;
import static fwi.settings.Key.Trait.STAGED;

import fwi.api.Component;
import fwi.api.Option;
import fwi.api.SourceType;
import fwi.io.Hints;
import fwi.settings.Key.Trait;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Every setting of the runner. Validation and the settings reference both come from this list. */
public final class Keys {
  private static final Map<String, Key<?>> ALL = new LinkedHashMap<>();

  public static final Key<String> INCLUDE =
      file("include", "Another settings file, which the keys beside this one override");
  public static final Key<String> MODEL_TRUE =
      file(
          "model.true",
          "The true model: a file, a constant velocity, depth:velocity pairs, or a name that fwi models lists");
  public static final Key<String> MODEL_INITIAL =
      file(
          "model.initial",
          "The starting model: like model.true; or trend, the 1D start of a named one; or smoothed and a sigma in m");
  static final Key<String> TRUE_VS =
      file(
          "model.true.vs",
          "Its S velocity: like model.true, or a ratio as in vp / 1.8; 0 is a fluid");
  static final Key<String> INITIAL_VS = file("model.initial.vs", "Likewise, for the start");
  static final Key<String> TRUE_DENSITY =
      file("model.true.density", "Its density in kg/m3: like model.true, or gardner");
  static final Key<String> INITIAL_DENSITY =
      file("model.initial.density", "Likewise, for the start");
  public static final Key<String> INVERT =
      key(Option.text("invert", "vp", "The parameters that move: any of vp, vs, density"));
  public static final Key<String> MODEL_TOPOGRAPHY =
      file("model.topography", "The free surface: x:z pairs in m, or a file with the columns x, z");
  public static final Key<Integer> MODEL_SEED =
      key(
          Option.integer(
              "model.seed", 1, "", "The member of a generated family; odd ones are at sea"));
  public static final Key<String> MODEL_SMOOTHING =
      text(
          "model.initial.smoothing",
          "Gaussian sigma in m, like model.spacing; with no model.initial it smooths model.true");
  public static final Key<String> MODEL_SPACING =
      text("model.spacing", "Distance between nodes in m: one number; or z, x; or z, y, x");
  public static final Key<String> MODEL_SIZE =
      text("model.size", "Nodes, like model.spacing; for constants and raw files");
  public static final Key<String> MODEL_ORIGIN =
      text("model.origin", "Position of the first node in m, like model.spacing; by default 0");
  public static final Key<Double> MODEL_MIN =
      positive(
          "model.min",
          "m/s",
          "Lower bound; by default that of a named model, or 0.7 of the models' least velocity, rounded down");
  public static final Key<Double> MODEL_MAX =
      positive(
          "model.max",
          "m/s",
          "Upper bound; by default that of a named model, or 1.3 of the models' greatest velocity, rounded up");
  static final Key<Double> VS_MIN =
      key(Option.real("model.vs.min", 1, "m/s", "Like model.min, for solids").atLeast(0), OPTIONAL);
  static final Key<Double> VS_MAX = positive("model.vs.max", "m/s", "Like model.max");
  static final Key<Double> DENSITY_MIN = positive("model.density.min", "kg/m3", "Like model.min");
  static final Key<Double> DENSITY_MAX = positive("model.density.max", "kg/m3", "Like model.max");
  public static final Key<Optional<Double>> MODEL_FIXED_DEPTH =
      key(
          Option.real(
                  "model.fixed.depth",
                  0,
                  "m",
                  "Nodes at or above this depth are frozen; water is that of a named or elastic model")
              .orWord("water"),
          OPTIONAL);
  public static final Key<String> MODEL_MASK =
      file("model.mask", "A file of the model's shape; nodes where it is 0 are frozen");

  public static final Key<String> MODEL_START =
      key(
          Option.text(
              "model.start",
              "",
              "An NPY file that a stage starts from, in place of the model so far; only as stage.N.model.start"),
          OPTIONAL,
          PATH,
          STAGED);

  static final Key<String> START_VS =
      key(Option.text("model.start.vs", "", "Likewise"), OPTIONAL, PATH, STAGED);
  static final Key<String> START_DENSITY =
      key(Option.text("model.start.density", "", "Likewise"), OPTIONAL, PATH, STAGED);

  static {
    Hints.modelOptions().forEach(option -> key(option, OPTIONAL));
  }

  public static final Key<String> SOURCES_X =
      text("sources.x", "In m: a number, a comma list, or first..last with sources.count");
  public static final Key<String> SOURCES_Y = text("sources.y", "Like sources.x, in 3D");
  public static final Key<String> SOURCES_Z =
      text("sources.z", "Like sources.x; or surface + 2 for 2 m below model.topography");
  public static final Key<Integer> SOURCES_COUNT =
      count("sources.count", "How many sources a range holds");
  public static final Key<Integer> SOURCES_X_COUNT =
      count("sources.x.count", "A grid's points along x");
  public static final Key<Integer> SOURCES_Y_COUNT = count("sources.y.count", "And along y");
  public static final Key<String> SOURCES_TYPE =
      key(
          Option.choice(
              "sources.type",
              Arrays.stream(SourceType.values()).map(SourceType::toString).toList(),
              "A force is the wavelet in N per metre of line"));
  public static final Key<String> RECEIVERS_X =
      text("receivers.x", "In m: a number, a comma list, or first..last with receivers.count");
  public static final Key<String> RECEIVERS_Y = text("receivers.y", "Like receivers.x, in 3D");
  public static final Key<String> RECEIVERS_Z = text("receivers.z", "Like sources.z");
  public static final Key<Integer> RECEIVERS_COUNT =
      count("receivers.count", "How many receivers a range holds");
  public static final Key<Integer> RECEIVERS_X_COUNT =
      count("receivers.x.count", "A grid's points along x");
  public static final Key<Integer> RECEIVERS_Y_COUNT = count("receivers.y.count", "And along y");
  public static final Key<String> RECEIVERS_COMPONENT =
      key(Option.text("receivers.component", "pressure", "One or more of pressure, vx, vz"));
  public static final Key<String> GEOMETRY =
      file(
          "geometry",
          "A CSV file with the columns shot, sx, sz, rx, rz, and perhaps sy, ry, delay and wavelet");

  public static final Key<String> WAVELET =
      key(Option.text("wavelet", "ricker", "ricker, a file, or estimate"), PATH);
  public static final Key<Double> WAVELET_FREQUENCY =
      positive("wavelet.frequency", "Hz", "Peak frequency of the Ricker wavelet");
  public static final Key<Double> WAVELET_DELAY =
      key(
          Option.real("wavelet.delay", 0, "s", "Time of its peak; by default 1.5 / frequency")
              .atLeast(0),
          OPTIONAL);
  public static final Key<Double> WAVELET_AMPLITUDE =
      key(Option.real("wavelet.amplitude", 1, "", "Factor on the wavelet"));
  public static final Key<Double> WAVELET_HIGHPASS =
      corner("wavelet.highpass", "Corner of the high-pass", OPTIONAL);
  public static final Key<Double> WAVELET_LOWPASS =
      corner("wavelet.lowpass", "Corner of the low-pass", OPTIONAL);
  public static final Key<String> WAVELET_FILTER =
      key(
          Option.choice(
              "wavelet.filter",
              List.of("butterworth", "fft"),
              "Causal and of sixth order, or zeroed Fourier bins over the record, which leak"));
  public static final Key<Double> WAVELET_INTERVAL =
      positive("wavelet.interval", "s", "Time between the samples of a wavelet file");
  public static final Key<Double> WAVELET_LENGTH =
      positive(
          "wavelet.length",
          "s",
          "How long an estimated wavelet may last; by default delay + 3 / frequency, or 7.5 / frequency under a strategy");
  public static final Key<Double> WAVELET_DAMPING =
      key(
          Option.real(
                  "wavelet.damping",
                  1e-5,
                  "",
                  "Damping of the estimate, relative to the synthetic energy")
              .above(0));
  public static final Key<Double> RECORD_LENGTH =
      positive("record.length", "s", "Time of the last sample");
  public static final Key<Double> RECORD_INTERVAL =
      positive("record.interval", "s", "Time between samples; independent of the solver's step");

  public static final Key<String> DATA_OBSERVED =
      file("data.observed", "A file or glob; if absent, data are modelled in model.true");
  private static final Key<String> OBSERVED_VX =
      file("data.observed.vx", "Likewise for vx, in m/s");
  private static final Key<String> OBSERVED_VZ =
      file("data.observed.vz", "And for vz, which points down");

  static {
    Hints.dataOptions().forEach(option -> key(option, OPTIONAL));
  }

  public static final Key<String> DATA_DROP =
      key(
          Option.text(
              "data.drop", "", "Traces to ignore, as in: shot = 3; tracf = 5, 17..20 and sx > 900"),
          OPTIONAL);
  public static final Key<String> DATA_DROP_LIST =
      file("data.drop.list", "A CSV file of traces to ignore, with columns such as shot, receiver");

  public static final Key<Integer> DATA_REFINEMENT =
      key(
          Option.integer(
                  "data.refinement",
                  1,
                  "",
                  "Models the observed data on a grid so many times finer")
              .atLeast(1)
              .atMost(16));
  public static final Key<Double> NOISE_LEVEL =
      key(
          Option.real(
                  "data.noise.level",
                  0,
                  "",
                  "Adds uniform noise whose RMS is this part of the median trace's")
              .atLeast(0)
              .atMost(1e6),
          OPTIONAL);
  public static final Key<Double> NOISE_SNR =
      key(
          Option.real(
                  "data.noise.snr",
                  0,
                  "dB",
                  "Adds uniform noise to the observed data, at this ratio over the whole survey")
              .atLeast(-200),
          OPTIONAL);
  public static final Key<Integer> SEED =
      key(Option.integer("seed", 0, "", "Seed of the noise and of shots.batch"));
  public static final Key<Double> DATA_HIGHPASS =
      corner(
          "data.highpass",
          "High-pass corner, for observed and synthetic data alike",
          OPTIONAL,
          STAGED);
  public static final Key<Double> DATA_LOWPASS =
      corner(
          "data.lowpass",
          "Low-pass corner, for observed and synthetic data alike",
          OPTIONAL,
          STAGED);
  public static final Key<Double> DATA_TAPER =
      staged("data.taper", 0, "s", "Squared-sine taper at the record's end");
  public static final Key<Double> TIME_POWER =
      staged("data.time.power", 0, "", "Weights a sample by (time / record length) ^ power");
  public static final Key<Double> OFFSET_POWER =
      key(
          Option.real(
                  "data.offset.power", 0, "", "Weights a trace by (1 + offset / (5 dx)) ^ power")
              .atLeast(-10)
              .atMost(10),
          STAGED);
  public static final Key<Double> WEIGHT_PRESSURE =
      staged("data.weight.pressure", 1, "", "Multiplies the pressure's misfit; 0 leaves it out");
  public static final Key<Double> WEIGHT_VX = staged("data.weight.vx", 1, "", "The same for vx");
  public static final Key<Double> WEIGHT_VZ = staged("data.weight.vz", 1, "", "The same for vz");
  public static final Key<Boolean> WEIGHT_BALANCED =
      key(
          Option.flag(
              "data.weight.balanced",
              true,
              "Scales the components so that a quarter-period delay costs as much in each"),
          STAGED);
  public static final Key<Double> OFFSET_MIN =
      staged("data.offset.min", 0, "m", "Traces at smaller horizontal offsets are left out");
  public static final Key<Double> OFFSET_MAX =
      key(
          Option.real("data.offset.max", 0, "m", "Traces at larger horizontal offsets are left out")
              .atLeast(0),
          OPTIONAL,
          STAGED);
  public static final Key<Double> MUTE_BEFORE =
      key(
          Option.real(
              "data.mute.before", 0, "s", "Mutes all before this time plus offset / velocity"),
          OPTIONAL,
          STAGED);
  public static final Key<Double> MUTE_BEFORE_VELOCITY =
      key(
          Option.real(
                  "data.mute.before.velocity",
                  1,
                  "m/s",
                  "That velocity; without it the mute is level")
              .above(0),
          OPTIONAL,
          STAGED);
  public static final Key<Double> MUTE_AFTER =
      key(
          Option.real(
              "data.mute.after", 0, "s", "Mutes all after this time plus offset / velocity"),
          OPTIONAL,
          STAGED);
  public static final Key<Double> MUTE_AFTER_VELOCITY =
      key(
          Option.real(
                  "data.mute.after.velocity",
                  1,
                  "m/s",
                  "That velocity; without it the mute is level")
              .above(0),
          OPTIONAL,
          STAGED);
  public static final Key<Optional<Double>> MUTE_TAPER =
      key(
          Option.real(
                  "data.mute.taper",
                  0,
                  "s",
                  "Squared-sine taper on the kept side of each mute; auto is half the wavelet's period")
              .atLeast(0)
              .orAuto(),
          STAGED);
  public static final Key<String> DATA_OPERATORS =
      key(
          Option.text(
              "data.operators",
              "",
              "Data operators, with commas between, applied in turn after all the above"),
          OPTIONAL,
          STAGED);

  public static final Key<String> PROPAGATOR =
      key(Option.text("propagator", "acoustic", "The wave solver"));
  public static final Key<String> MISFIT =
      key(Option.text("misfit", "l2", "The measure of fit"), STAGED);
  public static final Key<String> NORMALIZER =
      key(Option.text("normalizer", "linear", "How a transport misfit makes densities"), STAGED);
  public static final Key<String> OPTIMIZER =
      key(Option.text("optimizer", "lbfgs", "The method of descent"), STAGED);
  public static final Key<String> STRATEGY =
      key(Option.text("strategy", "stages", "What decides the stages"));
  public static final Key<Integer> ITERATIONS =
      key(
          Option.integer(
                  "iterations",
                  20,
                  "",
                  "The most iterations of each stage; with another strategy than stages, of the whole run")
              .atLeast(0),
          STAGED);
  public static final Key<Integer> BUDGET =
      key(
          Option.integer(
                  "budget",
                  1,
                  "",
                  "Ends the run once so many shot gradients are spent, even within a line search")
              .atLeast(1),
          OPTIONAL);
  public static final Key<Integer> SHOTS_BATCH =
      key(
          Option.integer(
                  "shots.batch", 1, "", "Shots in one evaluation, drawn from seed; by default all")
              .atLeast(1),
          OPTIONAL,
          STAGED);
  public static final Key<Boolean> COARSENING =
      key(
          Option.flag(
              "grid.coarsening",
              true,
              "Models a stage with data.lowpass on the coarser grid that its band allows"),
          STAGED);
  public static final Key<String> PARAMETERIZATION =
      key(
          Option.choice(
              "parameterization",
              List.of("velocity", "slowness", "slowness-squared", "log"),
              "What the optimizer moves; files and bounds stay in m/s"),
          STAGED);
  public static final Key<Double> FIRST_STEP =
      key(
          Option.real(
                  "step.first",
                  1,
                  "m/s",
                  "The largest change of a velocity in a stage's first trial; by default a seventieth of the middle of the bounds")
              .above(0),
          OPTIONAL,
          STAGED);
  public static final Key<String> PRECONDITION =
      key(Option.text("precondition", "gaussian", "The estimate of the inverse Hessian"), STAGED);
  public static final Key<String> REGULARIZATION =
      key(Option.text("regularization", "none", "A penalty on the model"), STAGED);
  public static final Key<Double> REGULARIZATION_WEIGHT =
      staged(
          "regularization.weight",
          0.01,
          "",
          "Its weight, relative to the misfit of a quarter-period delay");
  public static final Key<Double> REGULARIZATION_DECREASE =
      staged(
          "regularization.decrease",
          0,
          "",
          "Weight of a further penalty on velocity that falls with depth, which fills in salt");

  public static final Key<String> PLUGINS =
      key(
          Option.text(
                  "plugins",
                  "",
                  "A folder of provider jars, or one jar; by default the installation's plugins folder")
              .resourceOnly(),
          OPTIONAL,
          PATH);
  public static final Key<Integer> THREADS =
      key(
          Option.integer("threads", 1, "", "By default all cores; results do not depend on it")
              .atLeast(1)
              .atMost(4096)
              .resourceOnly(),
          OPTIONAL);
  public static final Key<String> EXECUTOR =
      key(
          Option.choice(
                  "executor",
                  List.of("local", "spark"),
                  "Where shots run; spark.* settings are passed on")
              .resourceOnly());
  public static final Key<String> OUTPUT =
      key(
          Option.text(
                  "output",
                  "",
                  "Folder for the results; by default one under out/, named after the settings file")
              .resourceOnly(),
          OPTIONAL,
          PATH);
  public static final Key<String> OUTPUT_FORMAT =
      key(
          Option.choice(
                  "output.format",
                  List.of("npy", "sgy", "segy", "su"),
                  "The format that fwi simulate writes")
              .resourceOnly());
  public static final Key<Boolean> REPORT =
      key(Option.flag("report", true, "Writes report.html and the figures").resourceOnly());

  private Keys() {}

  /** Returns all keys, in the order of the reference. */
  public static Collection<Key<?>> all() {
    return Collections.unmodifiableCollection(ALL.values());
  }

  /** Returns the key of a name. */
  public static Optional<Key<?>> named(String name) {
    return Optional.ofNullable(ALL.get(name));
  }

  /** Returns the key of a component's observed data. */
  public static Key<String> observed(Component component) {
    return switch (component) {
      case PRESSURE -> DATA_OBSERVED;
      case VX -> OBSERVED_VX;
      case VZ -> OBSERVED_VZ;
    };
  }

  private static <T> Key<T> key(Option<T> option, Trait... traits) {
    Key<T> key = new Key<>(option, Set.of(traits));
    ALL.put(key.name(), key);
    return key;
  }

  private static Key<String> file(String name, String help) {
    return key(Option.text(name, "", help), OPTIONAL, PATH);
  }

  private static Key<String> text(String name, String help) {
    return key(Option.text(name, "", help), OPTIONAL);
  }

  private static Key<Double> positive(String name, String unit, String help) {
    return key(Option.real(name, 1, unit, help).above(0), OPTIONAL);
  }

  private static Key<Integer> count(String name, String help) {
    return key(Option.integer(name, 1, "", help).atLeast(1).atMost(1e6), OPTIONAL);
  }

  private static Key<Double> corner(String name, String help, Trait... traits) {
    return key(Option.real(name, 1, "Hz", help).above(0), traits);
  }

  private static Key<Double> staged(String name, double byDefault, String unit, String help) {
    return key(Option.real(name, byDefault, unit, help).atLeast(0), STAGED);
  }
}
