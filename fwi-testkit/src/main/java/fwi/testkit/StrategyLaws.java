package fwi.testkit;

import static fwi.testkit.Numbers.text;
import static fwi.testkit.TestProgress.FREQUENCY;
import static fwi.testkit.TestProgress.SPACE;

import fwi.api.Capability;
import fwi.api.Context;
import fwi.api.InputException;
import fwi.api.Model;
import fwi.api.Stage;
import fwi.api.Strategy;
import fwi.testkit.TestProgress.Outcome;
import fwi.testkit.TestProgress.Survey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What every strategy promises, whether its stages go well, go wrong or go nowhere. */
final class StrategyLaws {
  private static final int BUDGET = 60;

  /** Stages without an iteration are of use, but not this many. */
  private static final int SPARE_STAGES = 200;

  /** The run as the strategy saw it, and what it answered. */
  private record Decision(TestProgress progress, Optional<Stage> stage) {}

  private final Strategy strategy;
  private final Context context;
  private final long seed;
  private final Consumer<Stage> keyCheck;
  private @Nullable List<List<Decision>> runs;

  StrategyLaws(Strategy strategy, Context context, long seed, Consumer<Stage> keyCheck) {
    this.strategy = strategy;
    this.context = context;
    this.seed = seed;
    this.keyCheck = keyCheck;
  }

  List<Rule> rules() {
    List<Rule> rules = new ArrayList<>(basicRules());
    if (strategy.capabilities().contains(Capability.THREE_DIMENSIONS)) {
      rules.add(Rule.plain("three-dimensions", "keeps its laws in a 3D run", this::volume));
    }
    return rules;
  }

  private void volume() {
    List<List<Decision>> played =
        Stream.of(Outcome.values())
            .map(outcome -> play(Survey.of(TestProgress.VOLUME, seed, FREQUENCY, outcome, BUDGET)))
            .toList();
    begins(played);
    ends(played);
    eachStage(played, StrategyLaws::budget);
    eachStage(played, StrategyLaws::bounds);
    eachStage(played, (at, stage) -> settings(stage));
  }

  private List<Rule> basicRules() {
    return List.of(
        Rule.plain("begins", "asks for at least one iteration", () -> begins(runs())),
        new Rule("ends", "ends, even when no stage makes a step", () -> ends(runs())),
        Rule.plain(
            "budget",
            "never asks for more iterations than are left",
            () -> eachStage(runs(), StrategyLaws::budget)),
        Rule.plain(
            "bounds",
            "starts only from models that a run allows",
            () -> eachStage(runs(), StrategyLaws::bounds)),
        Rule.plain(
            "settings",
            "gives settings that a run can read",
            () -> eachStage(runs(), (at, stage) -> settings(stage))),
        Rule.plain(
            "inputs-untouched", "never writes to the data, a model or the state", this::untouched),
        new Rule("repeatable", "the same progress gets the same answer", this::repeatable));
  }

  private Survey survey(Outcome outcome, int budget) {
    return Survey.of(SPACE, seed, FREQUENCY, outcome, budget);
  }

  /** Returns the decisions of one run, which is cut off if it goes on and on. */
  private List<Decision> play(Survey survey) {
    List<Decision> decisions = new ArrayList<>();
    TestProgress at = TestProgress.start(survey);
    while (true) {
      TestProgress now = at;
      Optional<Stage> stage = Violation.during(occasion(now), () -> strategy.next(now, context));
      decisions.add(new Decision(now, stage));
      if (stage.isEmpty()
          || !stage.get().start().orElse(now.model()).grid().equals(survey.test().grid())
          || now.stages() >= survey.budget() + SPARE_STAGES) {
        return decisions;
      }
      at = now.after(stage.get());
    }
  }

  /** Several laws read the same runs. Small budgets expose shares that are rounded up. */
  private List<List<Decision>> runs() {
    if (runs == null) {
      List<List<Decision>> played = new ArrayList<>();
      for (Outcome outcome : Outcome.values()) {
        played.add(play(survey(outcome, BUDGET)));
      }
      for (int budget : new int[] {0, 1, 7, 301}) {
        played.add(play(survey(Outcome.CONVERGES, budget)));
      }
      runs = played;
    }
    return runs;
  }

  private static String occasion(TestProgress at) {
    return "For stage %s of a run with a budget of %s, in which %s"
        .formatted(at.stages() + 1, at.budget(), at.survey().outcome().story);
  }

  private static void eachStage(List<List<Decision>> runs, BiConsumer<TestProgress, Stage> test) {
    for (List<Decision> run : runs) {
      for (Decision decision : run) {
        TestProgress at = decision.progress();
        decision
            .stage()
            .ifPresent(stage -> Violation.within(occasion(at), () -> test.accept(at, stage)));
      }
    }
  }

  private static void begins(List<List<Decision>> runs) {
    Violation.unless(
        runs.get(0).stream()
            .flatMap(decision -> decision.stage().stream())
            .anyMatch(stage -> stage.iterations().orElse(BUDGET) > 0),
        "With a budget of %s and data that do not fit, it asked for no iteration. Before the first stage, stages() is 0 and relativeMisfit() is 1."
            .formatted(BUDGET));
  }

  private static String ends(List<List<Decision>> runs) {
    int most = 0;
    for (List<Decision> run : runs) {
      TestProgress last = run.get(run.size() - 1).progress();
      Violation.unless(
          last.stages() < last.budget() + SPARE_STAGES,
          occasion(last)
              + ": It still went on, after %s iterations. A stage may end without a step, so count stages() or read stopReason(), and return Optional.empty()."
                  .formatted(last.iterations()));
      most = Math.max(most, last.stages());
    }
    return "at most " + most + (most == 1 ? " stage" : " stages");
  }

  private static void budget(TestProgress at, Stage stage) {
    int left = at.budget() - at.iterations();
    Violation.unless(
        at.cost(stage) <= left,
        "It asked for %s iterations when %s were left. Give withIterations at most budget() - iterations(). A stage without a limit may take the whole budget, and startingFrom takes one."
            .formatted(at.cost(stage), left));
  }

  private static void bounds(TestProgress at, Stage stage) {
    stage.start().ifPresent(model -> requireWithinBounds("Its start", model, at.survey().test()));
  }

  static void requireWithinBounds(String what, Model model, TestSpace test) {
    Violation.unless(
        model.grid().equals(test.grid()),
        what + " has " + model.grid() + ", and not the run's grid.");
    double[] initial = test.initial().velocity();
    for (int i = 0; i < initial.length; i++) {
      double velocity = model.velocity()[i];
      if (i < test.firstFree() && velocity != initial[i]) {
        throw new Violation(
            "%s moves the frozen node at %s from %s to %s m/s. Keep the nodes for which space().isFrozen holds."
                .formatted(what, test.place(i), text(initial[i]), text(velocity)));
      }
      if (!(velocity >= TestSpace.MIN_VELOCITY && velocity <= test.maxVelocity())) {
        throw new Violation(
            "%s leaves the bounds: it has %s m/s at %s, outside %s to %s. Clamp it to those of space()."
                .formatted(
                    what,
                    text(velocity),
                    test.place(i),
                    text(TestSpace.MIN_VELOCITY),
                    text(test.maxVelocity())));
      }
    }
  }

  private void settings(Stage stage) {
    stage
        .settings()
        .forEach(
            (key, value) ->
                Violation.unless(
                    !value.matches(".*\\b(NaN|Infinity|null)\\b.*"),
                    "It set %s = %s. Each shot has a dead trace: a division by zero?"
                        .formatted(key, value)));
    try {
      keyCheck.accept(stage);
    } catch (InputException refusal) {
      throw new Violation(String.valueOf(refusal.getMessage()));
    }
  }

  private void untouched() {
    TestProgress at = TestProgress.start(survey(Outcome.CONVERGES, BUDGET));
    while (at.stages() < BUDGET) {
      Map<String, double[]> before = arrays(at);
      Optional<Stage> stage = strategy.next(at, context);
      arrays(at)
          .forEach(
              (name, after) ->
                  Violation.unless(
                      Arrays.equals(before.get(name), after),
                      "It changed " + name + ". Copy an array before you work on it."));
      SPACE.requireUnchanged(at.space());
      if (stage.isEmpty()) {
        return;
      }
      at = at.after(stage.get());
    }
  }

  private static Map<String, double[]> arrays(TestProgress at) {
    Map<String, double[]> arrays = new LinkedHashMap<>();
    arrays.put("the model", at.model().velocity().clone());
    arrays.put("the wavelet", at.wavelet().samples().clone());
    for (int shot = 0; shot < at.shots().size(); shot++) {
      arrays.put("the observed data of shot " + shot, Numbers.flat(at.observed(shot).traces()));
    }
    at.state()
        .names()
        .forEach(name -> arrays.put("the state's '" + name + "'", at.state().get(name).clone()));
    return arrays;
  }

  /** A resumed run asks a new instance in the middle of a run, which the reverse order imitates. */
  private String repeatable() {
    List<Decision> run = play(survey(Outcome.CONVERGES, BUDGET));
    for (Decision decision : run) {
      Violation.unless(
          Arrays.deepEquals(
              rows(decision.stage()), rows(strategy.next(decision.progress(), context))),
          occasion(decision.progress())
              + ": Kept state: asked again, as a resumed run may ask, it gave another answer. Keep nothing in fields: give it to Stage.remembering, and read it from Progress.state. Seed any random generator.");
    }
    BiFunction<Strategy, Context, Function<TestProgress, Optional<Stage>>> bind =
        (instance, given) -> at -> instance.next(at, given);
    var state =
        new KeptState<>(
            Strategy.class, strategy, context, bind, asking(run.get(run.size() - 1).progress()));
    for (int k = Math.min(run.size() - 2, 12); k >= 0; k--) {
      state.using(
          "how far the run has come (see Stage.remembering)", asking(run.get(k).progress()));
    }
    Outcome good = Outcome.CONVERGES;
    return state
        .using(
            "the observed data",
            asking(TestProgress.start(Survey.of(SPACE, seed + 1, FREQUENCY, good, BUDGET))))
        .using(
            "the wavelet and its data",
            asking(TestProgress.start(Survey.of(SPACE, seed + 1, 4, good, BUDGET))))
        .using(
            "the budget",
            asking(TestProgress.start(Survey.of(SPACE, seed + 1, 4, good, 2 * BUDGET))))
        .check();
  }

  private static Function<Function<TestProgress, Optional<Stage>>, double[][]> asking(
      TestProgress at) {
    return next -> rows(next.apply(at));
  }

  /** Returns all of an answer that steers the run, as numbers. */
  private static double[][] rows(Optional<Stage> answer) {
    List<double[]> rows = new ArrayList<>();
    rows.add(new double[] {answer.isPresent() ? 1 : 0});
    answer.ifPresent(
        stage -> {
          rows.add(new double[] {stage.iterations().orElse(-1)});
          rows.add(new TreeMap<>(stage.settings()).toString().chars().asDoubleStream().toArray());
          stage.start().ifPresent(model -> rows.add(model.velocity()));
          stage.state().names().stream()
              .sorted()
              .forEach(name -> rows.add(stage.state().get(name)));
        });
    return rows.toArray(double[][]::new);
  }
}
