package fwi.cli.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import fwi.api.Gather;
import fwi.api.InputException;
import fwi.api.Sampling;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.engine.GatherCache;
import fwi.engine.Schedule;
import fwi.engine.Simulator;
import fwi.engine.StagePlan;
import fwi.runner.experiment.Experiment;
import fwi.runner.experiment.Purpose;
import fwi.settings.Keys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import fwi.settings.input.Supplied;
import fwi.settings.plan.Fingerprint;
import fwi.settings.plugins.Providers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.slf4j.LoggerFactory;

/** The different runs that some alternatives come to. Making it checks them, and models nothing. */
final class Plan {
  /** A run, whose settings name its own folder as the output. */
  record Job(String name, String folder, Map<String, String> choices, Settings settings) {}

  private static final int LONGEST_FOLDER = 60;

  /** What the comparison itself writes, and the device names of Windows. */
  private static final String RESERVED =
      "(?i)figures|report\\.html|comparison\\.csv|(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?";

  private final GatherCache cache = new GatherCache();
  private final Map<Optional<Path>, Providers> providers = new HashMap<>();
  private final Set<Map<String, String>> processings = new HashSet<>();
  private final Purpose purpose;
  private final List<String> keys;
  private final List<Job> jobs = new ArrayList<>();

  Plan(Setting output, List<Variant> all, Purpose purpose) {
    this.purpose = purpose;
    keys = List.copyOf(all.get(0).choices().keySet());
    if (keys.contains(output.key())) {
      throw output.error("a comparison has one folder, with a folder in it for each run");
    }
    Set<String> taken = new HashSet<>();
    for (Variant variant : Variant.distinct(all, this::check)) {
      String wanted = variant.label();
      String name = wanted;
      for (int n = 2; !taken.add(folder(name).toLowerCase(Locale.ROOT)); n++) {
        name = wanted + " (" + n + ")";
      }
      Setting own = output.withValue(output.path().resolve(folder(name)).toString());
      jobs.add(new Job(name, folder(name), variant.choices(), variant.settings().with(own)));
    }
    if (jobs.size() < all.size()) {
      LoggerFactory.getLogger(Plan.class)
          .info(
              "Of {} combinations, {} would repeat another.", all.size(), all.size() - jobs.size());
    }
  }

  List<Job> jobs() {
    return jobs;
  }

  /** Returns the keys that vary. */
  List<String> keys() {
    return keys;
  }

  /** Returns whether the last stages of all runs process the data alike. */
  boolean processAlike() {
    return processings.size() == 1;
  }

  /** Returns an experiment that shares plugins and modelled data with the others. */
  Experiment open(Settings settings) {
    return open(settings, purpose);
  }

  private Experiment open(Settings settings, Purpose use) {
    Optional<Path> plugins = settings.setting(Keys.PLUGINS).map(Setting::path);
    Providers found = providers.computeIfAbsent(plugins, unused -> Providers.discover(settings));
    return Experiment.of(settings, found, use, Supplied.NOTHING, cache);
  }

  /** Returns a folder's name. It depends on the run's name alone, so that a resume finds it. */
  static String folder(String name) {
    String plain = name.replace(", ", "_").replace('=', '-');
    if (plain.matches("\\w([\\w.-]*\\w)?")
        && plain.length() <= LONGEST_FOLDER
        && !plain.matches(RESERVED)) {
      return plain;
    }
    String safe = plain.replaceAll("[^\\w-]+", "-").replaceAll("^-+|-+$", "");
    CRC32 hash = new CRC32();
    hash.update(name.getBytes(UTF_8));
    String start =
        safe.isEmpty() ? "run" : safe.substring(0, Math.min(safe.length(), LONGEST_FOLDER));
    return start + "-" + Long.toHexString(hash.getValue());
  }

  /** Checks a variant, and returns all that decides its result. */
  private Map<String, String> check(Variant variant) {
    try (Experiment experiment = open(variant.settings(), Purpose.INVERT)) {
      Map<String, String> effect = new TreeMap<>(experiment.get(Fingerprint.class).values());
      Schedule schedule = experiment.get(Schedule.class);
      Set<String> unusedJars = new HashSet<>();
      Set<String> usedJars = new HashSet<>();
      for (StagePlan stage : schedule.scripted() ? schedule.planned() : List.<StagePlan>of()) {
        Settings own = variant.settings().ofStage(stage.number());
        String prefix = "stage." + stage.number() + ".";
        SelectedMisfit misfit =
            new SelectedMisfit(stage.data().misfit(), stage.data().normalizer());
        boolean unused =
            misfit.tryOn(trialGather(experiment.get(Simulator.class)))
                && misfit.normalizer().isEmpty();
        (unused ? unusedJars : usedJars)
            .add("the jar of normalizer " + stage.data().normalizer().name());
        if (unused) {
          effect.keySet().removeIf(key -> key.startsWith(prefix + Keys.NORMALIZER.name()));
        }
        if (own.get(Keys.REGULARIZATION).equalsIgnoreCase("none")) {
          effect.remove(prefix + Keys.REGULARIZATION_WEIGHT.name());
          effect.remove(prefix + "regularization.anisotropy");
          if (own.get(Keys.REGULARIZATION_DECREASE) == 0) {
            effect.remove(prefix + "regularization.epsilon");
          }
        }
      }
      unusedJars.removeAll(usedJars);
      effect.keySet().removeAll(unusedJars);
      if (variant.settings().setting(Keys.NOISE_SNR).isEmpty()
          && variant.settings().setting(Keys.NOISE_LEVEL).isEmpty()
          && schedule.scripted()
          && schedule.planned().stream().allMatch(stage -> stage.batches().isEmpty())) {
        effect.remove(Keys.SEED.name());
      }
      processings.add(under("stage." + schedule.planned().size() + ".data.", effect));
      return effect;
    } catch (InputException e) {
      throw new InputException("In the run '" + variant.label() + "': " + e.getMessage(), e);
    }
  }

  private static Map<String, String> under(String prefix, Map<String, String> values) {
    Map<String, String> found = new TreeMap<>();
    values.forEach(
        (key, value) -> {
          if (key.startsWith(prefix)) {
            found.put(key.substring(prefix.length()), value);
          }
        });
    return found;
  }

  /** Returns the first shot's geometry with the wavelet on every trace. */
  private static Gather trialGather(Simulator simulator) {
    Setup setup = simulator.setup();
    Sampling record = setup.record();
    double[] trace = new double[record.count()];
    Arrays.setAll(trace, k -> setup.wavelet().at(record.time(k)));
    Shot shot = simulator.shots().get(0);
    double[][] traces = new double[shot.receivers().size()][];
    Arrays.setAll(traces, r -> trace.clone());
    return Gather.of(shot, record.interval(), traces);
  }
}
