package fwi.cli.benchmark;

import fwi.settings.Keys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.util.Locale;

/** The fixed experiments. Scores of different versions cannot be compared. */
enum Case {
  LAYERS(
      "From the surface, at 1 to 4 Hz: mild cycle skipping",
      Case.SECTION + "model.true=layers\n" + band(1, 2.5, 4)),
  NOISE(
      "The same, with noise half as strong as the median trace",
      LAYERS.settings + "data.noise.level=0.5\n"),
  FAULTS("From the surface, at 2 to 5 Hz", Case.SECTION + "model.true=faults\n" + band(2, 3, 5)),
  THRUST("From the surface, at 3 to 6 Hz", Case.SECTION + "model.true=thrust\n" + band(3, 4, 6)),
  LENS(
      "In transmission, to receivers at the bottom, at 3 to 6 Hz",
      Case.SECTION + "model.true=lens\nreceivers.z=2640\n" + band(3, 4, 6)),
  CAMEMBERT(
      "In transmission, at 3 to 15 Hz. The seed changes only the noise",
      """
      model.true=camembert
      model.spacing=40
      model.min=2500
      model.max=4500
      sources.x=100..1900
      sources.z=40
      receivers.x=0..2000
      receivers.count=51
      receivers.z=1960
      record.length=1.2
      record.interval=0.016
      """
          + band(3, 10, 15)),
  SALT(
      "From the surface, at 3 to 6 Hz, with no salt in the start",
      Case.SECTION + "model.true=salt\n" + band(3, 4, 6)),
  ELASTIC(
      "Rayleigh waves at 2 to 4 Hz, in the top of a thrust belt on land. Only vs is inverted and scored",
      """
      model.true=thrust
      model.spacing=60
      model.size=13, 71
      model.min=1500
      model.max=4500
      model.true.vs=vp / 1.8
      model.initial.vs=vp / 1.8
      model.true.density=gardner
      model.initial.density=gardner
      invert=vs
      propagator=elastic
      propagator.free-surface=true
      sources.type=force-z
      sources.x=300..3900
      sources.z=0
      receivers.component=vx, vz
      receivers.x=0..4200
      receivers.count=71
      receivers.z=0
      record.length=4.4
      record.interval=0.04
      """
          + band(2, 3, 4));

  /** Rises with any change here, or in the generated models. */
  static final int VERSION = 2;

  private static final String ALL =
      """
      model.initial=trend
      model.fixed.depth=water
      sources.count=6
      data.refinement=2
      data.noise.level=0.1
      budget=240
      """;

  private static final String SECTION =
      """
      model.spacing=60
      sources.x=300..8100
      sources.z=60
      receivers.x=0..8400
      receivers.count=71
      receivers.z=60
      record.length=4.4
      record.interval=0.04
      """;

  private static final String SECTION_AIDS =
      """
      data.taper=0.4
      data.offset.power=0.5
      data.time.power=1
      precondition.smoothing=60, 2400
      precondition.detail=0.4
      precondition.depth=1
      """;

  private static final String DISC_AIDS = "data.taper=0.1\nprecondition.smoothing=60\n";

  private static final String SHALLOW_AIDS =
      SECTION_AIDS + "data.time.power=0\nprecondition.depth=0.5\n";

  final String description;
  private final String settings;

  Case(String description, String settings) {
    this.description = description;
    this.settings = settings;
  }

  /** Returns the experiment of one member. */
  Settings member(int seed) {
    // Odd members of a family lie under water, which carries no Rayleigh wave.
    int earth = this == ELASTIC ? 2 * seed : seed;
    return parsed(ALL + settings + "model.seed=" + earth + "\nseed=" + seed);
  }

  /**
   * Returns a contestant's settings on a member. Plain stages all get the same weights and
   * preconditioner; a strategy gets none, since a key that is set would overrule it.
   */
  Settings entered(Settings contestant, int seed) {
    Settings all = member(seed);
    if (contestant.isScripted()) {
      all =
          over(
              all,
              parsed(
                  this == CAMEMBERT ? DISC_AIDS : this == ELASTIC ? SHALLOW_AIDS : SECTION_AIDS));
    }
    all = over(all, contestant);
    // An iteration takes at least one evaluation, so it is the budget that ends a run.
    int shots = all.find(Keys.SOURCES_COUNT).orElse(1);
    return all.withDefault(Keys.ITERATIONS, Math.max(1, all.get(Keys.BUDGET) / shots));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private Settings parsed(String lines) {
    Settings parsed = Settings.empty();
    for (String line : lines.lines().toList()) {
      String[] entry = line.split("=", 2);
      parsed = parsed.with(Setting.of(entry[0], entry[1], "the case " + this));
    }
    return parsed;
  }

  private static Settings over(Settings base, Settings added) {
    Settings merged = base;
    for (Setting setting : added.all()) {
      merged = merged.with(setting);
    }
    return merged;
  }

  private static String band(double highpass, double peak, double lowpass) {
    return "wavelet.highpass=%s\nwavelet.frequency=%s\nwavelet.lowpass=%s\n"
        .formatted(highpass, peak, lowpass);
  }
}
