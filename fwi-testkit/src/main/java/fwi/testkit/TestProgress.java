package fwi.testkit;

import fwi.api.Fit;
import fwi.api.Gather;
import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Position;
import fwi.api.Progress;
import fwi.api.Sampling;
import fwi.api.Shot;
import fwi.api.Stage;
import fwi.api.State;
import fwi.api.Wavelet;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A scripted run for a strategy to steer. No wave equation is solved and a stage's settings have no
 * effect: each trace holds a head wave from each of two depths, and a stage moves the model along
 * the line to the truth as the {@link Outcome} says.
 */
record TestProgress(
    Survey survey,
    Model model,
    int stages,
    int iterations,
    double relativeMisfit,
    String stopReason,
    State state)
    implements Progress {
  static final double FREQUENCY = 5;
  static final TestSpace SPACE = TestSpace.standard().with(Grid.of(12, 31, 60, 80));
  static final TestSpace VOLUME = SPACE.with(Grid.of(12, 4, 31, 60, 100, 80));

  private static final double DELAY = 0.3;
  private static final Sampling RECORD = Sampling.of(121, 0.02);

  /** How the stages of a run go. */
  enum Outcome {
    CONVERGES("every stage lowers the error", 0.9),
    MISLEADS("the misfit falls and the error grows", 1.02),
    STALLS("the optimizer gives up at once", 1);

    final String story;

    /** What is left of the model's error after one iteration. */
    final double rate;

    Outcome(String story, double rate) {
      this.story = story;
      this.rate = rate;
    }
  }

  /** What stays the same during a run. */
  record Survey(
      TestSpace test,
      ModelSpace space,
      double frequency,
      Wavelet wavelet,
      Model truth,
      List<Gather> data,
      Outcome outcome,
      int budget) {
    /**
     * Returns a survey of three shots, with one dead trace in each. In 3D it has two lines of
     * receivers.
     */
    static Survey of(TestSpace test, long seed, double frequency, Outcome outcome, int budget) {
      Model truth = test.rough(seed);
      double across = test.grid().y(test.grid().ny() - 1);
      Random random = new Random(seed);
      List<Position> line =
          IntStream.range(0, test.grid().is3d() ? 32 : 16)
              .mapToObj(r -> Position.ofXyz(160 * (r % 16), r < 16 ? 0 : across, 10))
              .toList();
      List<Gather> data =
          IntStream.range(0, 3)
              .mapToObj(s -> Shot.of(Position.ofXyz(100 + 1100 * s, across * s / 2, 10), line))
              .map(shot -> Gather.of(shot, RECORD.interval(), traces(truth, shot, frequency)))
              .toList();
      for (Gather gather : data) {
        for (double[] trace : gather.traces()) {
          Arrays.setAll(trace, k -> trace[k] + 0.01 * random.nextGaussian());
        }
        Arrays.fill(gather.trace(5), 0);
      }
      return new Survey(
          test,
          test.space(),
          frequency,
          Wavelet.ricker(frequency, DELAY),
          truth,
          data,
          outcome,
          budget);
    }
  }

  static TestProgress start(Survey survey) {
    return new TestProgress(survey, survey.test().initial(), 0, 0, 1, "", State.empty());
  }

  /** Returns the most iterations that a stage may take, its jump included. */
  int cost(Stage stage) {
    return stage.iterations().orElse(budget()) + (stage.start().isPresent() ? 1 : 0);
  }

  /** Returns the run after a stage. The state is a copy, as it is after a checkpoint. */
  TestProgress after(Stage stage) {
    boolean stalls = survey.outcome() == Outcome.STALLS;
    int limit = stage.iterations().orElse(budget());
    int steps = stalls ? 0 : limit;
    double left = Math.min(2, Math.pow(survey.outcome().rate, steps));
    double[] from = stage.start().orElse(model).velocity();
    double[] to = Numbers.plus(from, 1 - left, Numbers.plus(survey.truth().velocity(), -1, from));
    Arrays.setAll(to, i -> Math.max(space().minVelocity(), Math.min(space().maxVelocity(), to[i])));
    State stored = State.empty();
    for (String name : stage.state().names()) {
      stored = stored.with(name, stage.state().get(name).clone());
    }
    return new TestProgress(
        survey,
        model.withVelocity(to),
        stages + 1,
        iterations + cost(stage) - limit + steps,
        0.05 + 0.95 * Math.pow(0.9, steps),
        stalls && limit > 0 ? "No step lowers the misfit." : "",
        stored);
  }

  @Override
  public ModelSpace space() {
    return survey.space();
  }

  @Override
  public Wavelet wavelet() {
    return survey.wavelet();
  }

  @Override
  public Sampling record() {
    return RECORD;
  }

  @Override
  public List<Shot> shots() {
    return survey.data().stream().map(Gather::shot).toList();
  }

  @Override
  public Gather observed(int shot) {
    return survey.data().get(shot);
  }

  @Override
  public <R> List<R> measure(
      Stage stage, Model model, List<Integer> shots, Function<Fit, R> measure) {
    StrategyLaws.requireWithinBounds("A model that it measures", model, survey.test());
    return shots.stream()
        .map(this::observed)
        .map(
            gather ->
                measure.apply(Fit.of(gather, traces(model, gather.shot(), survey.frequency()))))
        .toList();
  }

  @Override
  public int plannedStages() {
    return 1;
  }

  @Override
  public int budget() {
    return survey.budget();
  }

  @Override
  public void warn(String message) {}

  /**
   * A wave goes straight down to a row, along it and straight up, at the speeds of the nodes in the
   * source's line.
   */
  private static double[][] traces(Model model, Shot shot, double frequency) {
    Grid grid = model.grid();
    double[] velocity = model.velocity();
    double[][] traces = new double[shot.receivers().size()][RECORD.count()];
    int line = (int) Math.round(shot.source().y() / grid.dy());
    int source = (int) Math.round(shot.source().x() / grid.dx());
    for (int r = 0; r < traces.length; r++) {
      int receiver = (int) Math.round(shot.receivers().get(r).x() / grid.dx());
      for (int depth : new int[] {2, 7}) {
        double time = DELAY;
        for (int row = 0; row < depth; row++) {
          time += grid.dz() / velocity[grid.node(row, line, source)];
          time += grid.dz() / velocity[grid.node(row, line, receiver)];
        }
        for (int column = Math.min(source, receiver);
            column < Math.max(source, receiver);
            column++) {
          time += grid.dx() / velocity[grid.node(depth, line, column)];
        }
        double aside = shot.offset(r) - Math.abs(shot.receivers().get(r).x() - shot.source().x());
        time += aside / velocity[grid.node(depth, line, source)];
        for (int k = 0; k < RECORD.count(); k++) {
          traces[r][k] += Numbers.ricker(frequency * (RECORD.time(k) - time)) * 2 / depth;
        }
      }
    }
    return traces;
  }
}
