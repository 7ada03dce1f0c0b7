package fwi.runner.experiment;

import static fwi.io.Decimals.text;

import fwi.api.Grid;
import fwi.api.Parameter;
import fwi.api.Setup;
import fwi.engine.Notices;
import fwi.settings.Key;
import fwi.settings.Keys;
import fwi.settings.ParameterKeys;
import fwi.settings.Settings;
import fwi.settings.input.Bounds;
import fwi.settings.input.Models;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;

/**
 * Warns of settings that are off by a factor such as 1000. It goes by ratios, which a sound problem
 * keeps at any scale, so ultrasound and radar pass as seismics do.
 */
final class UnitCheck {
  /** No rock is faster in km/s. */
  private static final double FASTEST_IN_KM = 15;

  /** A sound grid has 4 to 50 nodes a wavelength. */
  private static final double MOST_NODES_A_WAVELENGTH = 500;

  /** A sound record lets a wave cross the model a few times. */
  private static final double MOST_CROSSINGS = 100;

  private final Settings settings;
  private final Models models;
  private final Setup setup;
  private final Notices notices;

  @Inject
  UnitCheck(Settings settings, Models models, Setup setup, Notices notices) {
    this.settings = settings;
    this.models = models;
    this.setup = setup;
    this.notices = notices;
  }

  /** Returns whether it had to warn. */
  boolean warn() {
    Grid grid = models.grid();
    double cell = Math.max(grid.dz(), Math.max(grid.dy(), grid.dx()));
    double size =
        Math.hypot(
            grid.nz() * grid.dz(), Math.hypot((grid.ny() - 1) * grid.dy(), grid.nx() * grid.dx()));
    // The spectrum of a spike or a Gaussian peaks at zero.
    double frequency =
        Math.max(setup.wavelet().peakFrequency(), setup.wavelet().highestFrequency(0.05) / 3);
    double length = setup.record().length();
    double slowest = Bounds.slowest(models.initial());
    List<String> doubts = new ArrayList<>();
    for (Parameter speed : List.of(Parameter.VP, Parameter.VS)) {
      ParameterKeys keys = ParameterKeys.of(speed);
      if (settings.setting(keys.initial()).isPresent()) {
        velocities(keys.initial(), Bounds.of(models.initial(), speed), frequency, cell, doubts);
      }
      models
          .truth()
          .filter(truth -> settings.setting(keys.truth()).isPresent())
          .ifPresent(
              truth -> velocities(keys.truth(), Bounds.of(truth, speed), frequency, cell, doubts));
    }
    if (length * slowest > MOST_CROSSINGS * size) {
      doubts.add(
          "In the record's %s s, a wave of %s m/s crosses the model of %s m %s times. record.length and record.interval are in seconds, not ms, and model.spacing is in metres."
              .formatted(
                  text(length, 4),
                  text(slowest, 4),
                  text(size, 3),
                  text(length * slowest / size, 3)));
    }
    double wavelength = slowest / frequency;
    if (wavelength > MOST_NODES_A_WAVELENGTH * cell && wavelength > size) {
      doubts.add(
          "At %s Hz the wavelength is %s m, and the whole model measures %s m. wavelet.frequency is in Hz, not kHz or MHz, and model.spacing is in metres."
              .formatted(text(frequency, 2), text(wavelength, 2), text(size, 3)));
    }
    for (Key<Double> key : List.of(Keys.MUTE_BEFORE_VELOCITY, Keys.MUTE_AFTER_VELOCITY)) {
      settings
          .find(key)
          .filter(velocity -> 100 * velocity < slowest)
          .ifPresent(
              velocity ->
                  doubts.add(
                      "%s is %s m/s, and the model's slowest velocity %s m/s. Give it in m/s, not km/s."
                          .formatted(key.name(), text(velocity), text(slowest, 4))));
    }
    doubts.forEach(notices::warn);
    return !doubts.isEmpty();
  }

  private static void velocities(
      Key<String> key, Bounds range, double frequency, double cell, List<String> doubts) {
    double slowest = range.min();
    if (slowest <= FASTEST_IN_KM && slowest / frequency < cell) {
      doubts.add(
          "%s holds %s m/s, so at %s Hz a wavelength is %s m, less than a cell of %s m. Velocities are in m/s: if that is km/s, give %s."
              .formatted(
                  key.name(),
                  text(slowest, 4),
                  text(frequency, 2),
                  text(slowest / frequency, 2),
                  text(cell),
                  text(1000 * slowest, 4)));
    }
  }
}
