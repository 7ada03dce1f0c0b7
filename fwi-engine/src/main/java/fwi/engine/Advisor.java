package fwi.engine;

import fwi.api.Fit;
import fwi.api.Gather;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Parameter;
import fwi.api.Progress;
import fwi.api.Sampling;
import fwi.api.Shot;
import fwi.api.Stage;
import fwi.api.State;
import fwi.api.Strategy;
import fwi.api.Wavelet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** Asks the strategy for the next stage, and shows it what a user would have. */
public final class Advisor {
  /** What the strategy answered, with the warnings that it gave on the way. */
  record Advice(Stage stage, List<String> warnings) {}

  private final Schedule schedule;
  private final Simulator simulator;
  private final ObservedData observed;
  private final Fitter fitter;
  private final Objectives objectives;
  private final Notices notices;

  /** Asks nothing yet. */
  public Advisor(
      Schedule schedule,
      Simulator simulator,
      ObservedData observed,
      Fitter fitter,
      Objectives objectives,
      Notices notices) {
    this.schedule = schedule;
    this.simulator = simulator;
    this.observed = observed;
    this.fitter = fitter;
    this.objectives = objectives;
    this.notices = notices;
  }

  /** Returns the stage that follows, unless the run is over. */
  Optional<Advice> next(Optional<Snapshot> now) {
    View view = new View(now);
    Configured<Strategy> strategy =
        schedule.strategy().with(c -> c.withStage(view.stages() + 1, view.iterations()));
    return strategy
        .call(
            " before stage " + (view.stages() + 1),
            () -> strategy.plugin().next(view, strategy.context()))
        .map(stage -> new Advice(stage, List.copyOf(view.warnings)));
  }

  private final class View implements Progress {
    private final Optional<Snapshot> now;
    private final List<String> warnings = new ArrayList<>();

    View(Optional<Snapshot> now) {
      this.now = now;
    }

    @Override
    public ModelSpace space() {
      return objectives.space();
    }

    @Override
    public Wavelet wavelet() {
      return simulator.setup().wavelet();
    }

    @Override
    public boolean isWaveletEstimated() {
      return schedule.planned().get(0).data().estimator().isPresent();
    }

    @Override
    public Sampling record() {
      return simulator.setup().record();
    }

    @Override
    public List<Shot> shots() {
      return simulator.shots();
    }

    @Override
    public Gather observed(int shot) {
      return observed.recording().gather(Objects.checkIndex(shot, shots().size()));
    }

    @Override
    public <R> List<R> measure(
        Stage stage, Model model, List<Integer> shots, Function<Fit, R> measure) {
      shots.forEach(shot -> Objects.checkIndex(shot, shots().size()));
      Model whole = model;
      for (Parameter lacking : space().medium().parameters()) {
        whole = whole.has(lacking) ? whole : whole.with(lacking, model().get(lacking));
      }
      simulator.requireStable(whole);
      var request = new StagePlan.Request(stages() + 1, iterations(), stage.settings());
      return fitter.measure(
          schedule.planner().plan(request).data(), whole, shots, (shot, fit) -> measure.apply(fit));
    }

    @Override
    public Model model() {
      return now.map(at -> space().model(at.current().point())).orElse(space().initial());
    }

    @Override
    public int stages() {
      return now.map(at -> at.stage().number()).orElse(0);
    }

    @Override
    public int plannedStages() {
      return schedule.planned().size();
    }

    @Override
    public int iterations() {
      return now.map(at -> at.last().iteration()).orElse(0);
    }

    @Override
    public int budget() {
      return schedule.budget();
    }

    @Override
    public double relativeMisfit() {
      return now.map(Snapshot::relativeMisfit).orElse(1.0);
    }

    @Override
    public String stopReason() {
      return now.map(at -> at.stage().stopReason()).orElse("");
    }

    @Override
    public State state() {
      return now.map(Snapshot::strategy).orElse(State.empty());
    }

    @Override
    public void warn(String message) {
      warnings.add(message);
      notices.warn(message);
    }
  }
}
