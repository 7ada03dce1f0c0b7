package fwi.settings.plan;

import fwi.api.Context;
import fwi.api.Gather;
import fwi.api.Model;
import fwi.api.Option;
import fwi.api.Parameter;
import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Sampling;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.engine.Recording;
import fwi.engine.Schedule;
import fwi.engine.StagePlan;
import fwi.settings.Key;
import fwi.settings.Key.Trait;
import fwi.settings.Keys;
import fwi.settings.ParameterKeys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import fwi.settings.input.Inputs;
import fwi.settings.input.Models;
import fwi.settings.input.Survey;
import fwi.settings.plugins.KeyCheck;
import fwi.settings.plugins.Kind;
import fwi.settings.plugins.PluginJar;
import fwi.settings.plugins.Provider;
import fwi.settings.plugins.Providers;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.zip.CRC32C;

/** Takes the {@link Fingerprint} of an experiment. */
public final class Fingerprinter {
  private static final Pattern NUMBER =
      Pattern.compile("(?<![a-z\\d])\\d+(\\.\\d+)?([eE][-+]?\\d{1,3})?");

  private final Settings settings;
  private final Providers providers;
  private final Map<String, String> values = new TreeMap<>();
  private final Map<String, String> implied = new TreeMap<>();

  private Fingerprinter(Settings settings, Providers providers) {
    this.settings = settings;
    this.providers = providers;
  }

  /** Returns the fingerprint of an inversion. It reads all observed data that come from files. */
  public static Fingerprint of(
      Settings settings,
      Providers providers,
      Models models,
      Survey survey,
      Wavelet wavelet,
      Schedule schedule) {
    Fingerprinter print = new Fingerprinter(settings, providers);
    Keys.all().stream()
        .filter(key -> !key.is(Trait.STAGED))
        .forEach(key -> print.add("", key, settings));
    print.add("", providers.selected(Kind.PROPAGATOR, settings), settings);
    print.add("", providers.selected(Kind.STRATEGY, settings), settings);
    schedule.planned().forEach(stage -> print.add(stage, schedule.scripted()));
    if (!schedule.scripted()) {
      print.values.put(Keys.ITERATIONS.name(), String.valueOf(schedule.budget()));
      Kind.all().forEach(kind -> providers.all(kind).forEach(print::addCode));
    }
    print.addContents(models, survey, wavelet);
    return new Fingerprint(print.values, print.implied);
  }

  /** Returns what tells apart the modelled data of experiments in one process. */
  public static Object ofModelling(Settings settings, Providers providers, Setup setup) {
    Fingerprinter print = new Fingerprinter(settings, providers);
    Keys.all().stream()
        .filter(
            key ->
                key.name()
                    .matches(
                        "(model|sources|receivers|geometry|wavelet|record|propagator).*|data\\.refinement"))
        .filter(key -> !key.name().matches("model\\.(initial|fixed).*"))
        .forEach(key -> print.add("", key, settings));
    print.add("", providers.selected(Kind.PROPAGATOR, settings), settings);
    // A parameter that only the start names is the truth's too.
    for (Parameter parameter : setup.medium().parameters()) {
      ParameterKeys keys = ParameterKeys.of(parameter);
      if (settings.setting(keys.truth()).isEmpty()) {
        print.add("", keys.initial(), settings);
      }
    }
    return List.of(print.values, setup.minVelocity(), setup.maxVelocity(), setup.grid());
  }

  /** Returns a text with its numbers in one spelling. */
  public static String withPlainNumbers(String text) {
    return NUMBER
        .matcher(text)
        .replaceAll(number -> new BigDecimal(number.group()).stripTrailingZeros().toPlainString());
  }

  private void add(StagePlan plan, boolean scripted) {
    String prefix = "stage." + plan.number() + ".";
    Settings stage = settings.ofStage(plan.number());
    Keys.all().stream().filter(key -> key.is(Trait.STAGED)).forEach(key -> add(prefix, key, stage));
    StageSettings.providers(stage, providers).forEach(provider -> add(prefix, provider, stage));
    if (!scripted) {
      // A key that the user sets overrules the strategy, even with its default value.
      for (Setting given : stage.all()) {
        String key = Settings.withoutStage(given.key());
        if (KeyCheck.isStaged(key, providers)) {
          values.putIfAbsent(
              prefix + key, implied.getOrDefault(prefix + key, spelling(given.text())));
        }
      }
    }
    String iterations = prefix + Keys.ITERATIONS.name();
    implied.remove(iterations);
    values.compute(iterations, (key, old) -> scripted ? String.valueOf(plan.iterations()) : null);
    for (Parameter parameter : plan.start().map(Model::parameters).orElse(List.of())) {
      String key = prefix + ParameterKeys.of(parameter).start().name();
      values.put(key, content(plan.start().orElseThrow().get(parameter)));
    }
  }

  private void add(String prefix, Key<?> key, Settings settings) {
    if (!key.option().affectsResult()) {
      return;
    }
    Optional<String> given =
        settings
            .setting(key)
            .map(
                s ->
                    key.is(Trait.PATH) && Inputs.namesFile(s)
                        ? s.path().toString()
                        : spelling(s.as(key.option())));
    if (key.is(Trait.OPTIONAL)) {
      given.ifPresent(value -> values.put(prefix + key.name(), value));
    } else {
      String byDefault = spelling(byDefault(key.option()));
      String value = given.orElse(byDefault);
      (value.equals(byDefault) ? implied : values).put(prefix + key.name(), value);
    }
  }

  private void add(String prefix, Provider<?> provider, Settings settings) {
    Context context = provider.context(settings);
    for (Option<?> option : provider.plugin().options()) {
      Object value = context.get(option);
      if (option.affectsResult()) {
        (value.equals(byDefault(option)) ? implied : values)
            .put(prefix + provider.key(option), text(value));
      }
    }
    if (provider.external()) {
      values.put(
          "the jar of " + provider.kind().name() + " " + provider.name(),
          Fingerprint.CONTENT + PluginJar.classDigest(provider.location().orElseThrow()));
    }
    addCode(provider);
  }

  private void addCode(Provider<?> provider) {
    if (provider.external()) {
      implied.put(
          "a file in the jar of " + provider.kind().name() + " " + provider.name(),
          Fingerprint.CONTENT + PluginJar.digest(provider.location().orElseThrow()));
      for (Path jar : providers.libraries()) {
        implied.put(
            "the library " + jar.getFileName(), Fingerprint.CONTENT + PluginJar.digest(jar));
      }
    }
  }

  private void addContents(Models models, Survey survey, Wavelet wavelet) {
    for (Parameter parameter : models.initial().parameters()) {
      ParameterKeys keys = ParameterKeys.of(parameter);
      models.truth().ifPresent(truth -> replaceFile(keys.truth(), truth.get(parameter)));
      replaceFile(keys.initial(), models.initial().get(parameter));
    }
    models
        .topography()
        .ifPresent(surface -> replaceFile(Keys.MODEL_TOPOGRAPHY, coordinates(surface.points())));
    replaceFile(Keys.MODEL_MASK, models.frozen().stream().asDoubleStream().toArray());
    replaceFile(Keys.WAVELET, wavelet.samples());
    double[] sums =
        survey.shots().stream().mapToDouble(shot -> checksum(shot, survey.record())).toArray();
    replaceFile(Keys.GEOMETRY, sums.clone());
    if (survey.recording().isPresent()) {
      Recording recording = survey.recording().get();
      for (int shot = 0; shot < sums.length; shot++) {
        Gather gather = recording.gather(shot);
        double dead = recording.dead(shot).hashCode();
        sums[shot] =
            checksum(new double[] {sums[shot], gather.interval(), dead, checksum(gather.traces())});
      }
      survey.components().forEach(component -> replaceFile(Keys.observed(component), sums));
      replaceFile(Keys.DATA_DROP_LIST, sums);
    }
    if (settings.setting(Keys.MODEL_SPACING).isEmpty()) {
      values.put("the grid", models.grid().toString());
    }
    implied.put("the origin of the grid", models.grid().origin().toString());
  }

  private void replaceFile(Key<String> key, double[] content) {
    if (settings.setting(key).filter(Inputs::namesFile).isPresent()) {
      values.put(key.name(), content(content));
    }
  }

  private static String content(double[] content) {
    return Fingerprint.CONTENT + Long.toHexString((long) checksum(content)) + "/" + content.length;
  }

  private static double checksum(Shot shot, Sampling record) {
    double[][] points = {coordinates(List.of(shot.source())), coordinates(shot.receivers())};
    if (shot.needs().isEmpty()) {
      return checksum(points);
    }
    double[] sources =
        shot.sources().stream().mapToDouble(source -> checksum(source, record)).toArray();
    return checksum(new double[] {checksum(points)}, sources);
  }

  /** Returns the x and z of each point, and then each y unless all are 0, as they are in 2D. */
  private static double[] coordinates(List<Position> points) {
    boolean across = points.stream().anyMatch(point -> point.y() != 0);
    double[] values = new double[(across ? 3 : 2) * points.size()];
    for (int i = 0; i < points.size(); i++) {
      values[2 * i] = points.get(i).x();
      values[2 * i + 1] = points.get(i).z();
      if (across) {
        values[2 * points.size() + i] = points.get(i).y();
      }
    }
    return values;
  }

  /** Takes what of a wavelet outlasts a file: single precision, within the record. */
  private static double checksum(PointSource source, Sampling record) {
    DoubleStream wavelet =
        source.wavelet().stream()
            .flatMapToDouble(
                own ->
                    DoubleStream.concat(
                        DoubleStream.of(own.sampling().interval()),
                        Arrays.stream(own.samples())
                            .limit((long) (record.length() / own.sampling().interval() + 0.25))));
    return checksum(
        coordinates(List.of(source.position())),
        new double[] {source.delay()},
        wavelet.map(value -> (float) value + 0.0).toArray());
  }

  /** Goes a block at a time, because the bytes of a large array would not fit in one buffer. */
  private static double checksum(double[]... rows) {
    CRC32C crc = new CRC32C();
    ByteBuffer block = ByteBuffer.allocate(1 << 13);
    for (double[] row : rows) {
      for (int done = 0; done < row.length; ) {
        int count = Math.min(row.length - done, block.capacity() / Double.BYTES);
        block.asDoubleBuffer().put(row, done, count);
        crc.update(block.array(), 0, count * Double.BYTES);
        done += count;
      }
    }
    return (double) crc.getValue();
  }

  private static Object byDefault(Option<?> option) {
    return option.parse(option.defaultText());
  }

  private static String text(Object value) {
    return value instanceof Optional<?> optional
        ? optional.map(Object::toString).orElse("auto")
        : String.valueOf(value);
  }

  private static String spelling(Object value) {
    return withPlainNumbers(text(value).toLowerCase(Locale.ROOT).replaceAll("\\s", ""));
  }
}
