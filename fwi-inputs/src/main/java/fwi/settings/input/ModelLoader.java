package fwi.settings.input;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.Topography;
import fwi.dsp.Gaussian;
import fwi.engine.Notices;
import fwi.io.Decimals;
import fwi.models.Earth;
import fwi.settings.Keys;
import fwi.settings.NumberLists;
import fwi.settings.ParameterKeys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Builds the true and the starting model, one parameter after another, and the frozen nodes. */
final class ModelLoader {
  private final Settings settings;
  private final Notices notices;
  private final boolean inverting;
  private final List<Parameter> parameters;
  private final List<Parameter> inverted;
  private final ModelGrid files;
  private final Grid grid;
  private final Optional<Topography> surface;
  private final BitSet air;

  ModelLoader(Settings given, Supplied supplied, boolean inverting, Notices notices) {
    settings = supplied.namedIn(given);
    this.inverting = inverting;
    this.notices = notices;
    if (firstOf(Parameter.VP).isEmpty()) {
      throw new InputException("There is no model. Set model.initial, model.true or both.");
    }
    parameters = Arrays.stream(Parameter.values()).filter(one -> firstOf(one).isPresent()).toList();
    inverted = settings.listed(Keys.INVERT, Parameter.class);
    for (Parameter parameter : Parameter.values()) {
      ParameterKeys keys = ParameterKeys.of(parameter);
      if (inverted.contains(parameter) && !parameters.contains(parameter)) {
        throw settings
            .require(Keys.INVERT)
            .error("the models have no %s. Set %s".formatted(parameter, keys.initial().name()));
      } else if (settings.setting(keys.truth()).isPresent()
          && settings.setting(Keys.MODEL_TRUE).isEmpty()) {
        throw settings
            .require(keys.truth())
            .error("there is no model.true. Set it, or give this as " + keys.initial().name());
      }
    }
    files =
        new ModelGrid(
            settings,
            supplied,
            shape -> MemoryNeed.ofModel(shape, parameters.size(), inverting ? inverted.size() : 0),
            notices);
    grid = files.grid();
    surface = Surface.on(grid, settings);
    air = Surface.air(grid, surface);
  }

  private Optional<Setting> firstOf(Parameter parameter) {
    ParameterKeys keys = ParameterKeys.of(parameter);
    return settings.setting(keys.truth()).or(() -> settings.setting(keys.initial()));
  }

  Models load() {
    Optional<Model> truth =
        settings.setting(Keys.MODEL_TRUE).map(unused -> build(ofTruth(), Optional.empty()));
    Map<Parameter, Setting> start = ofStart();
    Model rough = build(start, truth);
    BitSet frozen = frozen(rough);
    return new Models(truth, smoothed(rough, start, frozen), frozen, surface);
  }

  /** A parameter that stays fixed and is given only for the start is the truth's too. */
  private Map<Parameter, Setting> ofTruth() {
    Map<Parameter, Setting> given = new EnumMap<>(Parameter.class);
    for (Parameter parameter : parameters) {
      Setting setting = firstOf(parameter).orElseThrow();
      String key = ParameterKeys.of(parameter).truth().name();
      if (!setting.key().equals(key)
          && (inverted.contains(parameter) || NamedModels.smoothing(setting).isPresent())) {
        throw setting.error("model.true has no " + parameter + ". Set " + key);
      }
      given.put(parameter, setting);
    }
    return given;
  }

  /**
   * A parameter that the start leaves open follows the truth where that gives nothing away: as a
   * rule, as a constant that stays fixed, or through the smoothing that vp gets.
   */
  private Map<Parameter, Setting> ofStart() {
    Map<Parameter, Setting> given = new EnumMap<>(Parameter.class);
    Optional<Setting> vp = settings.setting(Keys.MODEL_INITIAL);
    for (Parameter parameter : parameters) {
      ParameterKeys keys = ParameterKeys.of(parameter);
      Optional<Setting> own = settings.setting(keys.initial());
      Setting other = firstOf(parameter).orElseThrow();
      if (own.isPresent()
          || vp.isEmpty()
          || Derived.isOne(other)
          || (Profile.isConstant(other) && !inverted.contains(parameter))) {
        given.put(parameter, own.orElse(other));
      } else if (NamedModels.smoothing(vp.get()).isPresent()) {
        given.put(parameter, vp.get());
      } else if (inverting) {
        throw other.error(
            "model.initial has no %s. Set %s; the same value starts from the truth"
                .formatted(parameter, keys.initial().name()));
      } else {
        return ofTruth();
      }
    }
    return given;
  }

  /** Returns a model before any smoothing. A start takes from the truth what it shares with it. */
  private Model build(Map<Parameter, Setting> given, Optional<Model> truth) {
    Model model = Model.of(grid, field(given, Parameter.VP, truth));
    for (Map.Entry<Parameter, Setting> entry : given.entrySet()) {
      Parameter parameter = entry.getKey();
      Setting setting = entry.getValue();
      if (follows(parameter, setting, truth.isPresent())) {
        model =
            model.with(parameter, Derived.field(setting, parameter, model, water(model, setting)));
      } else if (parameter != Parameter.VP && Derived.isOne(setting)) {
        Derived.requireGenerated(setting, parameter);
        Model earth = Model.of(grid, Surface.filled(values(setting), grid, air));
        model =
            model.with(parameter, Derived.field(setting, parameter, earth, water(earth, setting)));
      } else if (parameter != Parameter.VP) {
        model = model.with(parameter, field(given, parameter, truth));
        Fields.requireSi(model, parameter, setting, settings);
      }
      // Until it is smoothed, a start may hold the truth's sharp vs beside a smooth vp of its own.
      if (NamedModels.smoothing(setting).isEmpty()
          && (parameter != Parameter.VS || truth.isEmpty())) {
        Fields.requirePossible(model, parameter, setting::error);
      }
    }
    return model;
  }

  /** Returns whether a field follows its model's own vp. In a start, the truth's name does too. */
  private static boolean follows(Parameter parameter, Setting setting, boolean ofStart) {
    boolean borrowed = ofStart && setting.key().startsWith(Keys.MODEL_TRUE.name());
    return parameter != Parameter.VP
        && (Derived.isRule(setting) || (borrowed && Derived.isOne(setting)));
  }

  private BitSet water(Model model, Setting rule) {
    BitSet water = Water.of(model, settings);
    if (!water.isEmpty() && !model.has(Parameter.VS) && NamedModels.truth(settings).isEmpty()) {
      double depth = grid.z((water.length() - 1) / (grid.ny() * grid.nx()));
      notices.note(
          "For %s, vp shows water down to z = %s m.".formatted(rule.key(), Decimals.text(depth)));
    }
    return water;
  }

  private double[] field(
      Map<Parameter, Setting> given, Parameter parameter, Optional<Model> truth) {
    Setting setting = Objects.requireNonNull(given.get(parameter));
    if (NamedModels.smoothing(setting).isPresent()) {
      return truth
          .orElseThrow(() -> setting.error("there is no model.true to smooth"))
          .get(parameter);
    }
    return truth
        .filter(unused -> firstOf(parameter).equals(Optional.of(setting)))
        .map(model -> model.get(parameter))
        .orElseGet(() -> Surface.filled(values(setting), grid, air));
  }

  private double[] values(Setting setting) {
    Optional<double[]> file = files.file(setting);
    if (file.isPresent()) {
      return file.get();
    } else if (Profile.isOne(setting)) {
      return Profile.on(grid, setting);
    } else if (NamedModels.isTrend(setting)) {
      return NamedModels.on(grid, NamedModels.truthFor(setting, settings), Earth::start).velocity();
    }
    return NamedModels.earth(setting, settings)
        .map(earth -> NamedModels.on(grid, earth, Earth::truth))
        .orElseGet(() -> Model.constant(grid, Profile.value(setting, setting.text())))
        .velocity();
  }

  private BitSet frozen(Model start) {
    BitSet frozen = (BitSet) air.clone();
    Optional<Optional<Double>> fixed = settings.find(Keys.MODEL_FIXED_DEPTH);
    if (fixed.isPresent() && fixed.get().isEmpty() && start.has(Parameter.VS)) {
      frozen.or(Water.fluid(start));
    } else if (fixed.isPresent()) {
      double depth = fixed.get().orElseGet(this::aboveTheSeaFloor);
      for (int row = 0; row < grid.nz() && grid.z(row) <= depth + 1e-6 * grid.dz(); row++) {
        frozen.set(grid.node(row, 0, 0), grid.node(row + 1, 0, 0));
      }
    }
    settings.setting(Keys.MODEL_MASK).ifPresent(mask -> frozen.or(zeros(mask)));
    if (frozen.cardinality() == grid.size()) {
      throw new InputException(
          "model.fixed.depth and model.mask freeze every node. The mask is 0 where a node is"
              + " frozen, and the depth is in metres.");
    }
    return frozen;
  }

  /** A node on the sea floor, or on the ground, is rock and stays free. */
  private double aboveTheSeaFloor() {
    Setting word = settings.require(Keys.MODEL_FIXED_DEPTH);
    return NamedModels.truthFor(word, settings).waterDepth() - 1e-3 * grid.dz();
  }

  private BitSet zeros(Setting setting) {
    double[] mask = values(setting);
    BitSet zeros = new BitSet();
    for (int i = 0; i < mask.length; i++) {
      if (!Double.isFinite(mask[i])) {
        throw setting.error("it holds " + mask[i] + ". Use 0 for frozen and 1 for free");
      }
      zeros.set(i, mask[i] == 0);
    }
    return zeros;
  }

  /** Smooths what is to be smoothed, and lets the rules follow. A fluid keeps its place. */
  private Model smoothed(Model rough, Map<Parameter, Setting> given, BitSet frozen) {
    BitSet fluid = Water.fluid(rough);
    Model model = rough;
    for (Map.Entry<Parameter, Setting> entry : given.entrySet()) {
      Parameter parameter = entry.getKey();
      Setting setting = entry.getValue();
      double[] field = rough.get(parameter);
      if (follows(parameter, setting, true)) {
        field = Derived.field(setting, parameter, model, Water.of(rough, settings));
      } else {
        for (Optional<Setting> sigma :
            List.of(NamedModels.smoothing(setting), settings.setting(Keys.MODEL_SMOOTHING))) {
          field = sigma.isPresent() ? smooth(field, sigma.get(), frozen, fluid) : field;
        }
      }
      model = model.with(parameter, field);
      Fields.requirePossible(model, parameter, setting::error);
    }
    return model;
  }

  /** Takes a mean over the solid alone, since a mean with a fluid would be a very slow solid. */
  private double[] smooth(double[] field, Setting given, BitSet frozen, BitSet fluid) {
    double[] sigma = NumberLists.along(grid.shape().length, given, NumberLists.lengths(given));
    double[] solid = field;
    double[] share = {};
    if (!fluid.isEmpty()) {
      solid = new double[field.length];
      Arrays.setAll(solid, i -> fluid.get(i) ? 0 : field[i]);
      share = new double[field.length];
      Arrays.setAll(share, i -> fluid.get(i) ? 0 : 1);
      share = Gaussian.smooth(share, grid, sigma, Gaussian.Edge.REPEAT);
    }
    double[] smooth = Gaussian.smooth(solid, grid, sigma, Gaussian.Edge.REPEAT);
    for (int i = 0; i < smooth.length; i++) {
      // Rounding to float keeps a constant region constant, and so within a bound that it touches.
      smooth[i] =
          frozen.get(i) || fluid.get(i)
              ? field[i]
              : (float) (fluid.isEmpty() ? smooth[i] : smooth[i] / share[i]);
    }
    return Surface.filled(smooth, grid, air);
  }
}
