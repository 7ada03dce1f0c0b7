package fwi.engine;

import fwi.api.Component;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Misfit.Comparison;
import fwi.api.Normalizer;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.dsp.Lines;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A stage's misfit as a function of one shot's raw synthetic gather: J(P f), with P^T dJ. J is a
 * weighted sum over the components, and over their lines unless the misfit is trace-wise.
 */
public final class ShotMisfit implements Comparison {
  /** Some traces that the misfit sees as one gather. */
  private record Part(int[] traces, Gather observed, double weight, Comparison comparison) {}

  private final ShotProcessing processing;
  private final List<Part> parts = new ArrayList<>();
  private final Map<String, Long> tallies = new TreeMap<>();

  /** Processes the observed gather of a shot, counted from 0, and binds the misfit to it. */
  public ShotMisfit(DataTerm term, Recording recording, int shot) {
    this(term, Balance.given(term.weights()), new ShotProcessing(term, recording, shot), shot);
  }

  ShotMisfit(DataTerm term, Balance balance, ShotProcessing processing, int shot) {
    this.processing = processing;
    String where = Simulator.onShot(shot);
    Normalizer normalizer = new NamedNormalizer(term.normalizer(), where);
    Configured<Misfit> misfit =
        term.misfit()
            .with(
                c ->
                    c.withNormalizer(normalizer, term.normalizer().context())
                        .withTally(this::count));
    boolean traceWise = misfit.call(where, misfit.plugin()::isTraceWise);
    Shot layout = processing.observed().shot();
    for (Component component : layout.components()) {
      for (int[] traces :
          traceWise ? List.of(layout.receiversOf(component)) : processing.lines(component)) {
        Gather observed = processing.observed().select(traces);
        boolean silent =
            processing.peak(component) <= balance.silence(component)
                || Samples.allZero(observed.traces());
        // A shot that is all one gather goes to the misfit whatever it holds.
        if (!silent
            || (traces.length == layout.receivers().size() && balance.silences().isEmpty())) {
          parts.add(
              new Part(traces, observed, balance.weight(component), bind(misfit, observed, where)));
        }
      }
    }
  }

  /** Binds a misfit to a gather. Whatever goes wrong bears the misfit's name, and these words. */
  public static Comparison bind(Configured<Misfit> misfit, Gather observed, String where) {
    Comparison bound =
        misfit.call(where, () -> misfit.plugin().against(observed, misfit.context()));
    return synthetic ->
        misfit.call(
            where,
            () -> {
              Evaluation evaluation = bound.evaluate(synthetic);
              Samples.shaped(evaluation.adjointSource(), observed, "adjoint source");
              return evaluation;
            });
  }

  /** Returns the observed gather as the misfit sees it. */
  public Gather observed() {
    return processing.observed();
  }

  @Override
  public Evaluation evaluate(Gather synthetic) {
    ShotProcessing.Processed processed = processing.process(synthetic);
    double value = 0;
    double[][] source = new double[synthetic.traceCount()][];
    Arrays.fill(source, new double[synthetic.sampleCount()]);
    for (Part part : parts) {
      double[][] traces = Lines.take(processed.gather().traces(), part.traces());
      Evaluation evaluation = part.comparison().evaluate(part.observed().withTraces(traces));
      value += part.weight() * evaluation.value();
      Lines.put(scaled(part.weight(), evaluation.adjointSource()), part.traces(), source);
    }
    return Evaluation.of(value, processed.pullBack().apply(source));
  }

  /** Returns the size of the misfit between the observed gather and a delayed copy of it. */
  double ofDelay(int samples) {
    return parts.stream().mapToDouble(part -> part.weight() * ofDelay(part, samples)).sum();
  }

  /** Returns the same for each component, without its weight. */
  List<Balance.Sample> sample(int delay) {
    return observed().shot().components().stream()
        .map(
            component ->
                new Balance.Sample(
                    component,
                    processing.peak(component),
                    parts.stream()
                        .filter(part -> part.observed().component() == component)
                        .mapToDouble(part -> ofDelay(part, delay))
                        .sum()))
        .toList();
  }

  /** Returns the samples in a quarter of the wavelet's period. */
  static int quarterPeriod(Setup setup) {
    double seconds = Math.min(0.25 / setup.wavelet().peakFrequency(), setup.record().length() / 4);
    return (int) Math.max(1, Math.round(seconds / setup.record().interval()));
  }

  private static double ofDelay(Part part, int samples) {
    Gather observed = part.observed();
    double[][] delayed = observed.zeros();
    int kept = Math.max(0, observed.sampleCount() - samples);
    for (int r = 0; r < delayed.length; r++) {
      System.arraycopy(observed.trace(r), 0, delayed[r], observed.sampleCount() - kept, kept);
    }
    return Math.abs(part.comparison().evaluate(observed.withTraces(delayed)).value());
  }

  private static double[][] scaled(double weight, double[][] traces) {
    return weight == 1
        ? traces
        : Arrays.stream(traces)
            .map(trace -> Arrays.stream(trace).map(sample -> weight * sample).toArray())
            .toArray(double[][]::new);
  }

  /** Returns the events that were counted since the last call. */
  synchronized Map<String, Long> drainTallies() {
    Map<String, Long> drained = new TreeMap<>(tallies);
    tallies.clear();
    return drained;
  }

  private synchronized void count(String event, long count) {
    tallies.merge(event, count, Long::sum);
  }
}
