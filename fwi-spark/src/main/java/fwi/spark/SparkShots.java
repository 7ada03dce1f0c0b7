package fwi.spark;

import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Setup;
import fwi.engine.Noise;
import fwi.engine.Notices;
import fwi.engine.Recording;
import fwi.engine.RemoteShots;
import fwi.engine.ShotExecutor;
import fwi.engine.ShotResult;
import fwi.engine.StagePlan;
import fwi.engine.WeightedSum;
import fwi.spark.Schedule.Span;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * The driver's side: it broadcasts a model, and gets the sum over the shots in their order. It adds
 * small gradients itself, which spares a shuffle, and leaves larger ones to a {@link SlabSum}.
 */
final class SparkShots implements ShotExecutor {
  private static final double UNKNOWN = Double.POSITIVE_INFINITY;
  private static final int MOST_WARNINGS = 50;

  private final Cluster cluster;
  private final ObservedRdd observed;
  private final Medium medium;
  private final List<Integer> all;
  private final long room;
  private final Set<String> warned = new HashSet<>();
  private final Noise.Amplitudes noise;
  private final Notices notices;
  private Work.@Nullable Stage stage;

  /** The least of the stage so far: it soon settles, and then shots stay with their executors. */
  private double secondsPerShot = UNKNOWN;

  /** The executors' time in the present job. */
  private double seconds;

  /**
   * Reads any recorded data, and takes charge of the cluster.
   *
   * @param room how many bytes of the driver's heap the shots' own gradients may take
   */
  SparkShots(RemoteShots.Job job, Cluster cluster, long room) {
    this.cluster = cluster;
    this.room = room;
    notices = job.notices();
    medium = job.setup().medium();
    all = IntStream.range(0, job.shots().size()).boxed().toList();
    Optional<Recording> recorded =
        Optional.of(job.observed().clean()).filter(data -> job.recorded());
    observed = cluster.call(() -> new ObservedRdd(cluster, Plan.of(job), recorded));
    noise = job.observed().amplitude(sink -> collect(new Work.Energies(), all, UNKNOWN, sink));
  }

  /** Returns the size of the inverted parameters, or of a gradient. */
  static long vectorBytes(Setup setup) {
    return (long) Double.BYTES * setup.medium().inverted().size() * setup.grid().size();
  }

  @Override
  public void begin(StagePlan next) {
    stage = new Work.Stage(next.request(), next.mode(), noise);
    secondsPerShot = UNKNOWN;
    collect(new Work.Prepare(stage), all, UNKNOWN, shot -> {});
  }

  @Override
  public double[] evaluate(
      Model model, List<Integer> shots, double[] weights, Consumer<ShotResult> inOrder) {
    Work.Stage current = Objects.requireNonNull(stage, "No stage has begun");
    int length = medium.inverted().size() * model.grid().size();
    seconds = 0;
    double[] sum =
        in(model, sent -> sum(new Work.Evaluate(current, sent), shots, weights, length, inOrder));
    secondsPerShot = Math.min(secondsPerShot, seconds / shots.size());
    return sum;
  }

  @Override
  public double[] illuminate(Model model) {
    double[] ones = all.stream().mapToDouble(shot -> 1).toArray();
    return in(
        model, sent -> sum(new Work.Illuminate(sent), all, ones, model.grid().size(), shot -> {}));
  }

  @Override
  public void close() {
    cluster.close();
  }

  /** Sends what moves of a model, for as long as some jobs take. */
  private double[] in(Model model, Function<Broadcast<double[]>, double[]> jobs) {
    double[] packed = ModelSpace.of(model, medium).pack(model::get);
    return cluster.call(
        () -> {
          Broadcast<double[]> sent = cluster.context().broadcast(packed);
          double[] sum = jobs.apply(sent);
          // After a failure the application stops, and the broadcast goes with it.
          sent.destroy();
          return sum;
        });
  }

  private double[] sum(
      Work<ShotResult> work,
      List<Integer> shots,
      double[] weights,
      int length,
      Consumer<ShotResult> inOrder) {
    // While a result arrives, it exists both as bytes and as an array.
    if (2.0 * Double.BYTES * length * shots.size() <= room) {
      WeightedSum sum = new WeightedSum(length, weights);
      collect(work, shots, secondsPerShot, inOrder.andThen(shot -> sum.add(shot.gradient())));
      return sum.total();
    }
    List<Span> tasks = Schedule.tasks(shots.size(), cluster.slots(), secondsPerShot);
    SlabSum slabs = new SlabSum(tasks, weights, length, cluster.slots());
    JavaRDD<Serializable> parts = slabs.of(job(work, shots, tasks));
    double[] sum = slabs.join(await(parts), reply -> accept(reply, inOrder));
    // Left to the driver's garbage collector, old shuffles would fill the executors' disks.
    parts.rdd().cleanShuffleDependencies(false);
    return sum;
  }

  private <R> void collect(
      Work<R> work, List<Integer> shots, double secondsEach, Consumer<R> inOrder) {
    List<Span> tasks = Schedule.tasks(shots.size(), cluster.call(cluster::slots), secondsEach);
    await(job(work, shots, tasks)).forEach(reply -> accept(reply, inOrder));
  }

  private <R> JavaRDD<Reply<R>> job(Work<R> work, List<Integer> shots, List<Span> tasks) {
    var spans = tasks.stream().map(span -> shots.subList(span.from(), span.to())).toList();
    return cluster.call(() -> new JobRdd<>(observed, work, spans).toJavaRDD());
  }

  private <T> List<T> await(JavaRDD<T> job) {
    Future<List<T>> running = cluster.call(job::collectAsync);
    try {
      return cluster.await(running);
    } finally {
      running.cancel(true);
    }
  }

  private <R> void accept(Reply<R> reply, Consumer<R> inOrder) {
    if (!reply.introduction().isEmpty()) {
      notices.debug(reply.introduction());
    }
    for (String text : reply.warnings()) {
      if (warned.size() < MOST_WARNINGS && warned.add(text)) {
        notices.warn("On an executor: " + text);
      }
    }
    seconds += reply.seconds();
    reply.results().forEach(inOrder);
    // Spark may hold on to a finished job.
    reply.results().clear();
    if (reply.fault() != null) {
      throw reply.fault().exception();
    }
  }
}
