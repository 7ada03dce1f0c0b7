package fwi.spark;

import fwi.api.Model;
import fwi.engine.Noise;
import fwi.engine.Notices;
import fwi.engine.Recording;
import fwi.engine.RemoteShots;
import fwi.engine.ShotExecutor;
import fwi.engine.ShotResult;
import fwi.engine.StagePlan;
import fwi.spark.Schedule.Span;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** The driver's side: it broadcasts a model, and hands on the executors' results in shot order. */
final class SparkShots implements ShotExecutor {

  private static final double UNKNOWN = Double.POSITIVE_INFINITY;
  private static final int MOST_WARNINGS = 50;

  private final Cluster cluster;
  private final ObservedRdd observed;
  private final List<Integer> all;
  private final long window;
  private final Set<String> warned = new HashSet<>();
  private final Noise.Amplitudes noise;
  private final Notices notices;
  private Work.@Nullable Stage stage;

  /** The least of the stage so far: it soon settles, and then shots stay with their executors. */
  private double secondsPerShot = UNKNOWN;

  /**
   * Reads any recorded data, and takes charge of the cluster.
   *
   * @param resultBytes how much of the driver's heap results may take
   */
  SparkShots(RemoteShots.Job job, Cluster cluster, long resultBytes) {
    this.cluster = cluster;
    notices = job.notices();
    all = IntStream.range(0, job.shots().size()).boxed().toList();
    // While a result arrives, it exists both as bytes and as an array.
    window = Math.max(1, resultBytes / (2L * Double.BYTES * job.setup().grid().size()));
    Optional<Recording> recorded =
        Optional.of(job.observed().clean()).filter(data -> job.recorded());
    observed = cluster.call(() -> new ObservedRdd(cluster, Plan.of(job), recorded));
    noise =
        job.observed().amplitude(sink -> run(new Work.Energies(), all, UNKNOWN, all.size(), sink));
  }

  @Override
  public void begin(StagePlan next) {
    stage = new Work.Stage(next.request(), next.mode(), noise);
    secondsPerShot = UNKNOWN;
    run(new Work.Prepare(stage), all, UNKNOWN, all.size(), shot -> {});
  }

  @Override
  public void evaluate(Model model, List<Integer> shots, Consumer<ShotResult> inOrder) {
    Work.Stage current = Objects.requireNonNull(stage, "No stage has begun");
    double seconds = runIn(model, shots, velocity -> new Work.Evaluate(current, velocity), inOrder);
    secondsPerShot = Math.min(secondsPerShot, seconds / shots.size());
  }

  @Override
  public void illuminate(Model model, Consumer<double[]> inOrder) {
    runIn(model, all, Work.Illuminate::new, inOrder);
  }

  @Override
  public void close() {
    cluster.close();
  }

  private <R> double runIn(
      Model model,
      List<Integer> shots,
      Function<Broadcast<double[]>, Work<R>> work,
      Consumer<R> inOrder) {
    if (window < Math.min(shots.size(), cluster.call(cluster::slots))) {
      warn(
          "The driver has room for only "
              + window
              + " shots' gradients, so executors stand idle. Raise its heap, with"
              + " JAVA_OPTS=-Xmx... or spark-submit --driver-memory.");
    }
    return cluster.call(
        () -> {
          Broadcast<double[]> velocity = cluster.context().broadcast(model.velocity());
          double seconds = run(work.apply(velocity), shots, secondsPerShot, window, inOrder);
          // After a failure the application stops, and the broadcast goes with it.
          velocity.destroy();
          return seconds;
        });
  }

  /** Returns the seconds that executors spent. */
  private <R> double run(
      Work<R> work, List<Integer> shots, double secondsEach, long held, Consumer<R> inOrder) {
    Iterator<List<Span>> waiting =
        Schedule.jobs(shots.size(), cluster.call(cluster::slots), secondsEach, held).iterator();
    Deque<Future<List<Reply<R>>>> running = new ArrayDeque<>();
    double seconds = 0;
    try {
      while (waiting.hasNext() || !running.isEmpty()) {
        while (waiting.hasNext() && running.size() < Math.min(held, Schedule.JOBS_AT_ONCE)) {
          List<List<Integer>> tasks =
              waiting.next().stream().map(span -> shots.subList(span.from(), span.to())).toList();
          running.add(
              cluster.call(() -> new JobRdd<>(observed, work, tasks).toJavaRDD().collectAsync()));
        }
        for (Reply<R> reply : cluster.await(running.getFirst())) {
          accept(reply, inOrder);
          seconds += reply.seconds();
        }
        running.pop().cancel(false);
      }
    } finally {
      running.forEach(job -> job.cancel(true));
    }
    return seconds;
  }

  private <R> void accept(Reply<R> reply, Consumer<R> inOrder) {
    if (!reply.introduction().isEmpty()) {
      notices.debug(reply.introduction());
    }
    reply.warnings().forEach(text -> warn("On an executor: " + text));
    reply.results().forEach(inOrder);
    // Spark may hold on to a finished job.
    reply.results().clear();
    if (reply.fault() != null) {
      throw reply.fault().exception();
    }
  }

  private void warn(String text) {
    if (warned.size() < MOST_WARNINGS && warned.add(text)) {
      notices.warn(text);
    }
  }
}
