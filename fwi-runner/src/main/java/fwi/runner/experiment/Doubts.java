package fwi.runner.experiment;

import fwi.api.Model;
import fwi.engine.Notices;
import fwi.engine.Simulator;
import fwi.settings.input.Bounds;
import fwi.settings.input.Models;
import jakarta.inject.Inject;
import java.util.Locale;

/** Warns, before anything is modelled, of a set-up that will give a poor result. */
final class Doubts {
  private final Purpose purpose;
  private final Models models;
  private final Bounds bounds;
  private final Simulator simulator;
  private final Notices notices;

  @Inject
  Doubts(Purpose purpose, Models models, Bounds bounds, Simulator simulator, Notices notices) {
    this.purpose = purpose;
    this.models = models;
    this.bounds = bounds;
    this.simulator = simulator;
    this.notices = notices;
  }

  void warn() {
    Model slowest = models.initial();
    if (models.truth().isPresent()) {
      Bounds truth = Bounds.of(models.truth().get());
      if (purpose == Purpose.SIMULATE || truth.min() < Bounds.of(slowest).min()) {
        slowest = models.truth().get();
      }
      if (purpose.inverts() && !bounds.and(Bounds.of(models.initial())).holds(truth)) {
        notices.warn(
            String.format(
                Locale.ROOT,
                "model.true spans %.0f to %.0f m/s, so the bounds of %.0f to %.0f shut part of it out.",
                truth.min(),
                truth.max(),
                bounds.min(),
                bounds.max()));
      }
    }
    Model model = slowest;
    notices.during(() -> simulator.warnings(model)).forEach(notices::warn);
  }
}
