package fwi.runner.experiment;

import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.engine.Notices;
import fwi.engine.Simulator;
import fwi.settings.ParameterKeys;
import fwi.settings.input.Bounds;
import fwi.settings.input.Models;
import jakarta.inject.Inject;
import java.util.Locale;

/** Warns, before anything is modelled, of a set-up that will give a poor result. */
final class Doubts {
  private final Purpose purpose;
  private final Models models;
  private final Medium medium;
  private final Simulator simulator;
  private final Notices notices;

  @Inject
  Doubts(Purpose purpose, Models models, Medium medium, Simulator simulator, Notices notices) {
    this.purpose = purpose;
    this.models = models;
    this.medium = medium;
    this.simulator = simulator;
    this.notices = notices;
  }

  void warn() {
    Model start = models.initial();
    Model slowest =
        models
            .truth()
            .filter(
                truth ->
                    purpose == Purpose.SIMULATE || Bounds.slowest(truth) < Bounds.slowest(start))
            .orElse(start);
    if (purpose.inverts()) {
      models.truth().ifPresent(truth -> medium.inverted().forEach(each -> shutOut(truth, each)));
    }
    notices.during(() -> simulator.warnings(slowest)).forEach(notices::warn);
  }

  private void shutOut(Model model, Parameter parameter) {
    Bounds truth = Bounds.of(model, parameter);
    Bounds bounds = Bounds.of(medium, parameter);
    if (!bounds.and(Bounds.of(models.initial(), parameter)).holds(truth)) {
      notices.warn(
          String.format(
              Locale.ROOT,
              "%s spans %.0f to %.0f %s, so the bounds of %.0f to %.0f shut part of it out.",
              ParameterKeys.of(parameter).truth().name(),
              truth.min(),
              truth.max(),
              parameter.unit(),
              bounds.min(),
              bounds.max()));
    }
  }
}
