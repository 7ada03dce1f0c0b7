package fwi.engine;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import fwi.api.Fit;
import fwi.api.Gather;
import fwi.api.Model;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Models shots on this machine, to see how a model fits the data. One thread drives it. */
public final class Fitter {
  private final Simulator simulator;
  private final ObservedData observed;
  private final ShotPool pool;
  private final Cache<DataTerm, Balance> balances =
      Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

  /** Reads and models nothing yet. */
  public Fitter(Simulator simulator, ObservedData observed, ShotPool pool) {
    this.simulator = simulator;
    this.observed = observed;
    this.pool = pool;
  }

  /** Returns the numbers of all shots. */
  public List<Integer> allShots() {
    return IntStream.range(0, simulator.shots().size()).boxed().toList();
  }

  /** Returns a shot's processing, with its observed gather. */
  public ShotProcessing processing(DataTerm term, int shot) {
    return new ShotProcessing(term, observed.recording(), shot);
  }

  /** Returns the derivative of a shot's misfit by its raw synthetic samples. */
  public double[][] adjointSource(DataTerm term, Model model, int shot) {
    Gather synthetic = simulator.simulate(model, shot);
    return new ShotMisfit(term, balance(term), processing(term, shot), shot)
        .evaluate(synthetic)
        .adjointSource();
  }

  /** Returns the weights of the components, which the observed data alone decide. */
  Balance balance(DataTerm term) {
    return GatherCache.get(
        balances,
        term,
        () -> Balance.measure(term.weights(), simulator.shots(), some -> sample(term, some)));
  }

  private List<Balance.Sample> sample(DataTerm term, List<Integer> shots) {
    Recording recording = observed.recording();
    int delay = ShotMisfit.quarterPeriod(simulator.setup());
    return pool.map(shots, shot -> new ShotMisfit(term, recording, shot).sample(delay)).stream()
        .flatMap(List::stream)
        .toList();
  }

  /** Returns a measure of each shot's fit, given its number. Several threads take them. */
  public <R> List<R> measure(
      DataTerm term, Model model, List<Integer> shots, BiFunction<Integer, Fit, R> measure) {
    Recording recording = observed.recording();
    return pool.map(
        shots,
        shot ->
            measure.apply(
                shot,
                new ShotProcessing(term, recording, shot).fit(simulator.simulate(model, shot))));
  }

  /** Returns each shot's estimated wavelet on the record's time axis, if it is estimated. */
  public List<double[]> wavelets(DataTerm term, Model model) {
    if (term.estimator().isEmpty()) {
      return List.of();
    }
    SourceEstimator estimator = term.estimator().get();
    Recording recording = observed.recording();
    return pool.map(
        allShots(),
        shot ->
            estimator.wavelet(
                new ShotProcessing(term, recording, shot).estimate(simulator.simulate(model, shot)),
                simulator.setup()));
  }
}
